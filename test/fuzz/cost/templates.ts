// A template is a short text that stands for a large input. Each ⟨stretch⟩ is repeated `inner` times. The one
// ⟦stretch⟧ is repeated until the input is full, or `most` times, and № in it counts up.

import { mutate } from '../inputs.js'

const MARKS = /[⟨⟩⟦⟧№]/g
const OUTER = /^(.*?)⟦(.+?)⟧(.*)$/s

/** The marks make V8 hold a template at two bytes a character. 33 MB of such text would fill the search's own heap. */
const narrow = (text) => JSON.parse(JSON.stringify(text))

/** The input that a template stands for, or `undefined` if it does not fit in `size` bytes. */
export function expand({ template, inner = 1, most = Number.POSITIVE_INFINITY }, size) {
  const stretches = template.match(/⟨[^⟨⟩⟦⟧]*⟩/g) ?? []
  if (template.length + inner * stretches.reduce((sum, { length }) => sum + length - 2, 0) > size) return undefined
  const grown = (text) =>
    text.split('№').map((piece) =>
      piece
        .split(/(⟨[^⟨⟩]*⟩)/)
        .map((each, at) => narrow(each.replace(MARKS, '')).repeat(at % 2 ? inner : 1))
        .join(''),
    )
  const [head, unit, tail] = (OUTER.exec(template)?.slice(1) ?? [template, '', '']).map(grown)
  const pieces = [head.join('0')]
  let joined = ''
  let room = size - pieces[0].length - tail.join('0').length
  for (let index = 0; index < most; index++) {
    const next = unit.join(index)
    room -= next.length
    if (room < 0 || !next) break
    // A list of millions of pieces would fill the heap too.
    if (pieces.push(next) > 10_000) joined += pieces.splice(0).join('')
  }
  return joined + pieces.join('') + tail.join('0')
}

/** Counts just inside each limit, and some between them. */
const COUNTS = [1, 2, 5, 15, 20, 30, 62, 200, 998, 3000, 9990, 16_000, 50_000, 500_000, 8_000_000]

function marked(template, [open, close], pick) {
  const start = pick(template.length + 1)
  const end = start + 1 + pick(pick(2) ? 4 : 30)
  return `${template.slice(0, start)}${open}${template.slice(start, end)}${close}${template.slice(end)}`
}

/** A recipe that differs a little from this one. */
export function varied(recipe, target, pick) {
  const { template } = recipe
  const count = () => COUNTS[pick(COUNTS.length)]
  const at = pick(template.length + 1)
  const changes = [
    () => ({ reader: pick(target.extractors.length) }),
    () => ({ reader: pick(target.extractors.length) }),
    () => ({ inner: count() }),
    () => ({ most: pick(3) ? count() : undefined }),
    () => ({ template: mutate(template, target, pick).slice(0, 400) }),
    () => ({ template: mutate(template, target, pick).slice(0, 400) }),
    () => ({ template: marked(template, '⟨⟩', pick) }),
    () => ({ template: marked(template.replace(/[⟦⟧]/g, ''), '⟦⟧', pick) }),
    () => ({ template: `${template.slice(0, at)}№${template.slice(at)}` }),
    () => ({ template: `${template.slice(0, at)}⟨${target.tokens[pick(target.tokens.length)]}⟩${template.slice(at)}` }),
  ]
  return { ...recipe, ...changes[pick(changes.length)]() }
}
