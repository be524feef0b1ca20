import fc from 'fast-check'
import { key, provide } from 'reqbind'
import { expect, it } from 'vitest'
import { extractorsOf } from '../../src/binding/declaration.js'
import { Values } from '../../src/context/lifetime/values.js'
import { holds } from './holds.js'

const user = key('user').of()
const connection = provide({}, () => {})
const transaction = provide({ connection }, () => {})
const account = provide({ user }, () => {})
const orders = provide({ transaction, account }, () => {})
const SOURCES = [user, connection, transaction, account, orders]

const STEPS = fc.array(
  fc.tuple(
    fc.constantFrom('set', 'set', 'set', 'forget', 'override'),
    fc.constantFrom(...SOURCES),
    fc.constantFrom(undefined, 1, 2),
  ),
)

/** The same rules, kept in a `Map`. */
function model() {
  const map = new Map()
  const fixed = new Set()
  return {
    map,
    set: (source, value) => map.set(source, value),
    override(source, value) {
      if (!fixed.has(source)) map.set(source, value)
      fixed.add(source)
    },
    forget(source) {
      if (fixed.has(source)) return
      if (source !== user) map.delete(source)
      for (const each of map.keys()) if (!fixed.has(each) && extractorsOf(each.spec ?? {}).has(source)) map.delete(each)
    },
  }
}

it('keeps the values of a request as a Map would', () =>
  holds([STEPS], (steps) => {
    const [values, plain] = [new Values(), model()]
    for (const [method, source, value] of steps) {
      values[method](source, value)
      plain[method](source, value)
      const seenIn = (kept) => SOURCES.map((each) => [kept.has(each), kept.get(each)])
      expect(seenIn(values)).toEqual(seenIn(plain.map))
    }
  }))
