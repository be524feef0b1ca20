declare const SwaggerUIBundle: (options: Record<string, unknown>) => unknown

SwaggerUIBundle({
  url: '/openapi.json',
  dom_id: '#docs',
  tryItOutEnabled: true,
  // By default Swagger UI hands the document's address to an online validator.
  validatorUrl: null,
})
