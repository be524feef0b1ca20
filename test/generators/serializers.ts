// The two functions that the manual gives for generated clients.

export function asForm(fields: object = {}): FormData {
  const form = new FormData()
  for (const [name, value] of Object.entries(fields)) {
    for (const item of value === undefined ? [] : [value].flat()) {
      const isPlain = typeof item !== 'object' || item instanceof Blob
      form.append(name, item === null ? '' : isPlain ? item : JSON.stringify(item))
    }
  }
  return form
}

export const asQuery = (fields: object = {}): string => String(new URLSearchParams(asForm(fields) as never))
