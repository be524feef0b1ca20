import type { InputsOf } from '../../../src/binding/types.js'
import type { Spec } from '../../../src/index.js'
import type { RefusedForm } from '../adapter/index.js'

/** A server action, for `<form action>` as it is or through `useActionState`. */
export interface Action<State> {
  (form: FormData): Promise<State>
  (state: unknown, form: FormData): Promise<State | RefusedForm>
}

type Prefixes<List> = List extends [...infer Before, unknown] ? List | Prefixes<Before> : []

type After<List, Prefix> = [List, Prefix] extends [[unknown, ...infer Rest], [unknown, ...infer Left]]
  ? After<Rest, Left>
  : Extract<List, unknown[]>

/** A server action that takes the arguments `Own` first. `Form` says whether a form must follow them. */
export interface ActionWith<State, Own extends unknown[], Form extends [FormData?] = [form?: FormData]> {
  (...args: [...Own, ...Form]): Promise<State>
  (...args: [...Own, state: unknown, form: FormData]): Promise<State | RefusedForm>
  /** The `bind` of every function would keep only the second way to call it. */
  bind<Given extends Prefixes<Own>>(self: unknown, ...given: Given): ActionWith<State, After<Own, Given>, Form>
}

/** The input of each `argument` in a spec, by its index. */
type ByIndex<Inputs> = (Inputs extends { argument: infer Each } ? (each: Each) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never

type Listed<Given, List extends unknown[] = []> = number extends keyof Given
  ? unknown[]
  : [keyof Given] extends [never]
    ? List
    : Listed<
        Omit<Given, List['length']>,
        [...List, List['length'] extends keyof Given ? Given[List['length']] : unknown]
      >

type FormOf<Inputs> = [Extract<Inputs, { form: unknown } | { body: unknown }>] extends [never]
  ? [form?: FormData]
  : [form: FormData]

/** Where the last argument but one is not read, it is the state of `useActionState`, and the last is its payload. */
type Taking<State, Given, Form extends [FormData?], Own extends unknown[] = Listed<Given>> = Own extends [
  ...infer Before,
  unknown,
  unknown,
]
  ? Before['length'] extends keyof Given
    ? ActionWith<State, Own, Form>
    : (...args: Own) => Promise<State | RefusedForm>
  : ActionWith<State, Own, Form>

/** The action that a spec makes. */
export type ActionOf<S extends Spec, State> = [Extract<InputsOf<S>, { argument: unknown }>] extends [never]
  ? Action<State>
  : Taking<State, ByIndex<InputsOf<S>>, FormOf<InputsOf<S>>>
