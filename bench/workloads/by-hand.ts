// The search request, parsed in one pass by code written for it alone, with the checks that reqbind makes.

const DECIMAL = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i
const DATE = /^(\d{4})-(\d\d)-(\d\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/
const BOOLEANS = new Map([
  ...['true', '1', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'off'].map((word) => [word, false] as const),
])

function decode(raw: string): string | undefined {
  const text = raw.includes('+') ? raw.replaceAll('+', ' ') : raw
  try {
    return text.includes('%') ? decodeURIComponent(text) : text
  } catch {
    return undefined
  }
}

function integer(text: string, min: number, max: number = Number.MAX_SAFE_INTEGER): number | undefined {
  const number = DECIMAL.test(text) ? Number(text) : Number.NaN
  return Number.isInteger(number) && number >= min && number <= max ? number : undefined
}

function date(text: string): Date | undefined {
  const [, year, month, day] = DATE.exec(text) ?? []
  const parsed = new Date(text)
  const days = new Date(Date.UTC(Number(year), Number(month), 0)).getUTCDate()
  return Number(day) <= days && !Number.isNaN(+parsed) ? parsed : undefined
}

/** Gives the values, or the names of the parameters at fault. */
export function parseSearch({ url, headers }: Request): object | string[] {
  const values = {
    q: undefined,
    offset: undefined,
    limit: undefined,
    ids: [],
    active: undefined,
    since: undefined,
    tenant: undefined,
  } as Record<string, unknown>
  const faults: string[] = []
  const set = (name: string, value: unknown): void => {
    if (value === undefined || values[name] !== undefined) faults.push(name)
    values[name] = value
  }
  for (let start = url.indexOf('?') + 1, end = 0; start > 0 && start < url.length; start = end + 1) {
    end = url.indexOf('&', start)
    if (end < 0) end = url.length
    const equals = url.indexOf('=', start)
    if (equals < 0 || equals >= end - 1) continue
    const name = decode(url.slice(start, equals))
    const text = decode(url.slice(equals + 1, end))
    if (name === 'q') set('q', text !== undefined && text.length <= 100 ? text : undefined)
    else if (name === 'offset') set('offset', integer(text ?? '', 0))
    else if (name === 'limit') set('limit', integer(text ?? '', 1, 100))
    else if (name === 'active') set('active', BOOLEANS.get(text?.toLowerCase() ?? ''))
    else if (name === 'since') set('since', date(text ?? ''))
    else if (name === 'ids') {
      for (const item of (text ?? '').split(',')) (values.ids as unknown[]).push(integer(item, 1) ?? faults.push('ids'))
    }
  }
  values.tenant = headers.get('x-tenant') || undefined
  for (const name of ['q', 'offset', 'limit', 'active', 'since', 'tenant'])
    if (values[name] === undefined) faults.push(name)
  if ((values.ids as unknown[]).length === 0) faults.push('ids')
  return faults.length ? faults : values
}
