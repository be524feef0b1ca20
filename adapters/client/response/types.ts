/** An RFC 9457 problem, with any further members that the server gave it. */
export interface Problem {
  readonly [extension: string]: unknown
  readonly type: string
  readonly title: string
  readonly status: number
  readonly detail?: string
  /** What was wrong with each value of the request. */
  readonly errors?: readonly {
    readonly in: 'query' | 'header' | 'cookie' | 'path' | 'matrix' | 'body'
    readonly name: string
    readonly code: 'missing' | 'empty' | 'repeated' | 'invalid' | 'unknown' | 'too_large'
    readonly detail: string
    readonly pointer?: string
  }[]
}

/** One way in which a call can end. */
export interface Answer<Ok extends boolean, Status, Data> {
  readonly ok: Ok
  readonly status: Status
  readonly data: Data
  readonly response: Response
}

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
type Numeric<Text> = Text extends `${infer Status extends number}` ? Status : never

// With `number` for the statuses that are not declared, `status === 404` would not pick out the declared one.
type Success = Numeric<`2${Digit}${Digit}`>
type Failure = Numeric<`${3 | 4 | 5}${Digit}${Digit}`>

type DeclaredData<Data, Key extends keyof Data> = Key extends 'success'
  ? Answer<true, Exclude<Success, keyof Data>, Data[Key]>
  : Key extends number
    ? Answer<Key extends Success ? true : false, Key, Data[Key]>
    : never

/**
 * What a call gives, from the type of the data for each status. `success` stands for every other status from 200
 * to 299, and `failure` for all the rest, which is otherwise a problem.
 */
export type Result<Data> =
  | DeclaredData<Data, keyof Data>
  | Answer<false, Exclude<Failure, keyof Data>, Data extends { failure: infer Other } ? Other : Problem>
