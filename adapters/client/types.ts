type HeaderList = RequestInit['headers']

/** The options of `fetch` that a call can set, such as `signal`. */
export interface CallOptions extends Omit<RequestInit, 'method' | 'body'> {}

/** Options of `connect`. Any further option of `fetch`, such as `credentials`, is the default for each call. */
export interface ConnectOptions extends Omit<CallOptions, 'headers'> {
  /** Sent with each call. A function is called each time. */
  readonly headers?: HeaderList | (() => HeaderList | Promise<HeaderList>)
  /** Sends a request. With an app's own `fetch`, no server is needed. */
  readonly fetch?: (request: Request) => Response | Promise<Response>
}

/** What any call takes. */
export interface Input {
  readonly path?: Readonly<Record<string, unknown>>
  readonly query?: unknown
  readonly headers?: unknown
  readonly cookies?: unknown
  readonly body?: unknown
}

type Inputs<Route, Rest extends unknown[]> = Route extends { input: infer Required }
  ? [input: Required, ...rest: Rest]
  : [input?: (Route extends { input?: infer Optional } ? Optional : never) | undefined, ...rest: Rest]

/** Calls the routes of one method. */
export type Call<Paths> = <Path extends keyof Paths>(
  path: Path,
  ...rest: Inputs<Paths[Path], [options?: CallOptions]>
) => Promise<Paths[Path]['result' & keyof Paths[Path]]>

type PathsOf<Routes> = { [Method in keyof Routes]: keyof Routes[Method] }[keyof Routes]

type RouteAt<Paths, Path> = Paths extends unknown ? Paths[Path & keyof Paths] : never

/** A link is to the `GET` of its path, if there is one. */
type Linked<Routes, Path> = Routes extends { get: infer Paths extends Record<Path & string, unknown> }
  ? Paths[Path & string]
  : RouteAt<Routes[keyof Routes], Path>

type InUrl<Given> = { [Source in keyof Given as Source & ('path' | 'query')]: Given[Source] }

type LinkInputs<Route, Given = InUrl<NonNullable<Route['input' & keyof Route]>>> = Route extends unknown
  ? object extends Given
    ? [input?: Given]
    : [input: Given]
  : never

/** What `connect` gives: a function for each method, and `url`. */
export type Client<Routes> = { readonly [Method in keyof Routes]: Call<Routes[Method]> } & {
  /** The URL that a call would ask for, as for a link. */
  readonly url: <Path extends PathsOf<Routes>>(path: Path, ...rest: LinkInputs<Linked<Routes, Path>>) => string
}

/** Makes a client of the API at `base`. In a browser, that may be relative to the page. */
export type Connect<Routes> = (base: string | URL, options?: ConnectOptions) => Client<Routes>
