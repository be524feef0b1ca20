// The format of the table in a generated file. Files that were generated long ago must keep working, so a member never
// changes its meaning. One that an older `reqbind/client` would send or read wrongly needs a new `version`.

/** The type of a value, as `Object.prototype.toString` names it, in lower case. A `Blob` counts as a `file`. */
type Kind =
  ('string' | 'number' | 'bigint' | 'boolean' | 'date' | 'file' | 'null' | 'undefined') | ('array' | 'set' | 'object')

/** A function stands for a slot that has a name, such as one that holds itself. */
type Link<Slot> = Slot | (() => Slot)

/** The slots of what a list or an object holds. One that is not listed is `{}`, and needs no special care. */
export interface Children<Slot> {
  readonly keys?: Readonly<Record<string, Link<Slot>>>
  /** For all other keys. */
  readonly rest?: Link<Slot>
  readonly places?: readonly Link<Slot>[]
  /** For all other places. */
  readonly items?: Link<Slot>
  /** The key that tells the objects of a union apart. */
  readonly tag?: string
  /** The slot of an object whose tag has one of these values. */
  readonly cases?: readonly (readonly [tags: readonly unknown[], slot: Link<Slot>])[]
}

/** For each kind of value, the texts that the server would read as something else. */
type Misread = { readonly [K in Kind]?: RegExp }

/** How one place of a request is written. */
export interface Writing extends Children<Writing> {
  /** As one text. That of a list or an object is its JSON, and that of a file is its media type. */
  readonly notAsText?: Misread
  /** In JSON. The text of a list or an object is empty here. */
  readonly notInJson?: Misread
  /** With a key for each member, as in `a[b]=1`. The text is the member's key. */
  readonly notByKeys?: Misread
  /** What an empty text stands for, if it does not count as not given. */
  readonly blank?: 'string' | 'null' | 'undefined'
  /** Whether the word `null` stands for `null`. */
  readonly null?: true
  /** Whether an empty list is written `name[]=`, and not in JSON. */
  readonly brackets?: true
  /** What stands between the items of a list, where the source has one text for it. It is escaped already. */
  readonly join?: string
  /** The items that can neither be joined nor share a key. */
  readonly apart?: RegExp
  /** Whether a path parameter may take several segments. */
  readonly spans?: true
  /** For a matrix parameter: the place of its segment, counted from 1, and its name on the wire if that differs. */
  readonly matrix?: readonly [segment: number, name?: string]
}

/** What one place of a response holds that JSON has no type for. */
export interface Reading extends Children<Reading> {
  readonly date?: true
  readonly bigint?: true
  readonly set?: true
  /** Whether `null` stands for `undefined`. */
  readonly undefined?: true
}

/** One way to write a body. A `form` is urlencoded unless it holds a file. */
type Encoding = {
  readonly as: 'json' | 'lines' | 'form' | 'multipart' | 'parts' | 'text' | 'bytes'
  readonly slot?: Link<Writing>
  /** The media type, if it is not the usual one. */
  readonly type?: string
  /** Where a route takes several: the kinds of value that this one is for, and the keys that an object must have. */
  readonly for?: readonly Kind[]
  readonly with?: readonly string[]
}

/** One way to read a body. The slot of `events` has a key for each event. */
type Decoding = {
  readonly as: 'json' | 'lines' | 'events' | 'text' | 'blob' | 'stream' | 'none'
  readonly slot?: Link<Reading>
  /** What the media type starts with, where a status has several. */
  readonly type?: string
}

/** What the client must know of a route, beyond its path. */
type Route = {
  readonly path?: Link<Writing>
  readonly query?: Link<Writing>
  readonly headers?: Link<Writing>
  readonly cookies?: Link<Writing>
  /** The first that can carry the value is used. */
  readonly body?: readonly Encoding[]
  /** Whether the server would take no body for a blank one, and so for `null` or `''`. */
  readonly needsBody?: true
  /** By status. `success` stands for every other status from 200 to 299, and `failure` for all the rest. */
  readonly responses?: Readonly<Record<string, readonly Decoding[]>>
}

/** The table of a generated file. */
export interface Table {
  readonly version: 1
  /** By method, and then by path. */
  readonly routes: Readonly<Record<string, Readonly<Record<string, Route>>>>
}
