const post = (body: object): Promise<unknown> => $fetch<unknown>('/suite/json', { method: 'POST', body })

export default defineEventHandler(() =>
  Promise.all([post({ n: 1, at: '2020-01-02' }), post({}).catch(({ status }) => status)]),
)
