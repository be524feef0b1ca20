// Random schemas in the words of no library, each with a way to draw its values.

export const WORDS = [
  ...[
    'x',
    'a b',
    'a+b',
    'x,y',
    'x, y',
    'é€😀',
    '[1]',
    '["x"]',
    ' [',
    '{x',
    '{"a":"1"}',
    '100%',
    'a=b&c',
    ' x ',
    'a;b',
    '%41',
  ],
  ...[
    '5',
    '0',
    '1e3',
    '-7',
    'true',
    'YES',
    'null',
    'mb',
    'Mb',
    '1970-01-01T00:00:00.000Z',
    '2020-02-02',
    '"2020-02-02"',
  ],
  ...[
    'a\nb',
    'a\r\nb',
    '\r',
    '\t',
    '"q"',
    '"',
    '\\',
    'a|b',
    '|',
    ',',
    ' ',
    '.',
    '..',
    'a/b',
    '../a',
    '#?',
    '\ufeffa',
    '\ud800',
    '\0',
  ],
]
const KEYS = ['k', 'é x', '0', 'a.b', 'a[b]', ']', '[', '', 'K', 'a=b', '_charset_', 'a"b', 'a\\b', '%22']
const NAMES = ['a.txt', 'é "x".json', 'a/b', 'a\\b', '%22', '=?utf-8?B?0L8=?=', 'a\nb', '..']

/**
 * `has` says what the library and the source allow: `files`, `sets` and so on, and `blanks` if an entry may be blank.
 * A kind is `{ type, ...children, sample }`. `isVague` marks a schema in which two members can look alike.
 */
export function kindsOf(roll, has) {
  const leaf = (type, sample, more = {}) => ({ type, sample, ...more })
  const word = (mayBeBlank) => (mayBeBlank && roll.chance(0.1) ? '' : roll.chance(0.4) ? 'x' : roll.pick(WORDS))
  const file = () =>
    new File([roll.pick(['', 'abc', '"x"', '{}'])], roll.chance(0.7) ? 'a.txt' : roll.pick(NAMES), {
      type: roll.pick(['image/png', 'application/json']),
    })
  const choice = (values) => leaf('choice', () => roll.pick(values), { values })
  const anything = () =>
    roll.pick([
      'x',
      '[1]',
      5,
      true,
      null,
      ['a'],
      ['a', ''],
      [],
      {},
      { a: 'b' },
      { 0: 'b' },
      { a: [1] },
      ...(has.output ? [] : [new Date(0), 1n]),
    ])

  const leaves = {
    string: () => leaf('string', word),
    number: () =>
      leaf('number', () => roll.pick([0, 1, 7, -1.5, 1e-7, 2 ** 53 - 1, ...(has.output ? [] : [-0, 2 ** 53, 1e21])])),
    boolean: () => leaf('boolean', () => roll.chance(0.5)),
    bigint: () => leaf('bigint', () => roll.pick([0n, 5n, -(2n ** 70n)])),
    date: () => leaf('date', () => new Date(roll.chance(0.9) ? roll.below(2 ** 41) : roll.pick([-1e14, 3e14, -6e13]))),
    uuid: () => leaf('uuid', () => '123e4567-e89b-42d3-a456-426614174000'),
    large: () => leaf('large', () => 10 + roll.below(99)),
    choice: () =>
      choice(roll.pick([['mb', 'MB', 3], ['all'], ['5', 5], [true], [1, 0], ['a,b', '[1]'], ['null', 2], ['mb']])),
    unknown: () => leaf('unknown', anything),
    file: () => leaf('file', file),
  }

  const entriesOf = (entries) =>
    Object.fromEntries(
      entries.map(([key, kind]) => [key, kind.sample(has.blanks)]).filter(([, value]) => value !== undefined),
    )

  function object(
    depth,
    keys = ['a', 'b', 'c'],
    fixed = [],
    mode = roll.pick(['object', 'object', 'object', 'strict', 'loose']),
  ) {
    const entries = [...fixed, ...keys.slice(0, 1 + roll.below(keys.length)).map((key) => [key, absentable(depth + 1)])]
    const extras = () => (mode === 'loose' && !has.lacks.includes(mode) && roll.chance(0.5) ? { z: anything() } : {})
    return { type: 'object', mode, entries, sample: () => ({ ...entriesOf(entries), ...extras() }) }
  }

  const items = (item) => roll.times(0, 3, () => item.sample(true))
  const containers = {
    object,
    array(depth) {
      const item = roll.chance(0.3) ? absentable(depth + 1, ['nullable', 'optional']) : any(depth + 1)
      return { type: 'array', item, sample: () => items(item) }
    },
    set() {
      const item = leaves[roll.pick(['string', 'number', 'bigint', 'date'])]()
      // Two dates of one instant are one item to the server.
      const distinct = () => new Map(items(item).map((each) => [each.valueOf(), each])).values()
      return { type: 'set', item, sample: () => new Set(distinct()) }
    },
    tuple(depth) {
      const places = roll.times(1, 2, () => absentable(depth + 1, ['nullable']))
      const rest = roll.chance(0.3) ? any(depth + 1) : undefined
      return {
        type: 'tuple',
        places,
        rest,
        sample: () => [...places.map((place) => place.sample(true)), ...(rest ? items(rest) : [])],
      }
    },
    record(depth) {
      const item = absentable(depth + 1, ['nullable'])
      return {
        type: 'record',
        item,
        sample: () => entriesOf(roll.times(0, 2, () => [roll.chance(0.5) ? 'k' : roll.pick(KEYS), item])),
      }
    },
    variant(depth) {
      const tags = roll.pick([
        ['x', 'y'],
        ['x', 2],
        [true, false],
      ])
      const members = tags.map((tag) => object(depth, undefined, [['t', choice([tag])]]))
      return { type: roll.pick(['variant', 'union']), members, sample: () => roll.pick(members).sample() }
    },
    union(depth) {
      const members = roll.times(2, 3, () => any(depth + 1))
      return { type: 'union', members, isVague: true, sample: (mayBeBlank) => roll.pick(members).sample(mayBeBlank) }
    },
    intersection(depth) {
      const members = [['a', 'b'], ['c']].map((keys) => object(depth, keys, [], 'object'))
      return { type: 'intersection', members, sample: () => Object.assign({}, ...members.map((each) => each.sample())) }
    },
    tree(depth) {
      const item = any(depth + 2)
      const sample = (level = 0) => ({
        a: item.sample(has.blanks),
        b: roll.times(0, level < 2 ? 2 : 0, () => sample(level + 1)),
      })
      return { type: 'tree', item, sample: () => sample() }
    },
  }

  const allowed = (makers) => Object.entries(makers).flatMap(([name, make]) => (has.lacks.includes(name) ? [] : make))
  const any = (depth) => roll.pick(allowed(depth > 2 || roll.chance(0.3 + depth * 0.2) ? leaves : containers))(depth)

  function absentable(depth, types = ['optional', 'nullable', 'nullish', 'default']) {
    const item = any(depth)
    if (roll.chance(0.5)) return item
    const type = roll.pick(types.filter((each) => !has.lacks.includes(each)))
    const absences = { nullable: [null], nullish: [null, undefined] }[type] ?? [undefined]
    const filler = type === 'default' ? item.sample(false) : undefined
    return {
      type,
      item,
      filler,
      sample: (mayBeBlank) => (roll.chance(0.3) ? roll.pick(absences) : item.sample(mayBeBlank)),
    }
  }

  const bean = () =>
    roll.pick(
      allowed({
        object,
        again: object,
        variant: containers.variant,
        intersection: containers.intersection,
        record: containers.record,
      }),
    )(0)
  return { parameter: () => absentable(0), bean }
}

const childrenOf = ({ item, rest, places = [], members = [], entries = [] }) =>
  [item, rest, ...places, ...members, ...entries.map(([, entry]) => entry)].filter(Boolean)

export const someKind = (kind, test) => test(kind) || childrenOf(kind).some((child) => someKind(child, test))
