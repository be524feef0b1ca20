import type { InputsOf } from '../../../src/binding/types.js'
import type { Spec } from '../../../src/index.js'
import type { RefusedForm } from '../adapter/index.js'

/** A server action, for `<form action>` as it is or through `useActionState`. */
export interface Action<State> {
  (form: FormData): Promise<State>
  (state: unknown, form: FormData): Promise<State | RefusedForm>
}

// None of these types holds itself, because a user's declaration file could not then write it out.

/** The indexes of up to eight arguments. */
type Indexes =
  | []
  | [0]
  | [0, 1]
  | [0, 1, 2]
  | [0, 1, 2, 3]
  | [0, 1, 2, 3, 4]
  | [0, 1, 2, 3, 4, 5]
  | [0, 1, 2, 3, 4, 5, 6]
  | [0, 1, 2, 3, 4, 5, 6, 7]

type Prefixes<Own, List = Indexes> = List extends unknown[]
  ? [Exclude<keyof List, keyof Own>] extends [never]
    ? { [At in keyof List]: Own[At & keyof Own] }
    : never
  : never

type After<Own, Prefix extends unknown[]> = Own extends [...{ [At in keyof Prefix]: unknown }, ...infer Rest]
  ? Rest
  : never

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

/** The arguments as far as the last one that is read. */
type Shortest<Given, List = Indexes> = List extends [...unknown[], keyof Given]
  ? keyof Given extends List[number]
    ? { [At in keyof List]: List[At] extends keyof Given ? Given[List[At]] : unknown }
    : never
  : never

type Listed<Given> = [Shortest<Given>] extends [never] ? unknown[] : Extract<Shortest<Given>, unknown[]>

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
