import type { Shape } from '../../schema/shape.js'

/** How dates are read. */
export interface DateOptions {
  /** The IANA zone of dates and times that have no offset, such as `'Europe/Berlin'`. */
  readonly zone?: string
  /** Accepts a number of milliseconds or seconds since 1970 as a date. */
  readonly epoch?: 'ms' | 's'
}

/** Bounds on the shape of a value. Past one, the answer is 400. */
export interface ShapeLimits {
  /** The most pairs in a query or form, and items in a list. Default 10,000. */
  readonly maxItems?: number
  /** The deepest nesting of keys and JSON. Default 64. */
  readonly maxDepth?: number
}

/** How text becomes a value. */
export interface DecodeOptions extends DateOptions, ShapeLimits {
  /** `'keep'` passes `''` to a schema that takes a string. By default an empty value counts as not given. */
  readonly empty?: 'keep'
  /** Which value of a repeated scalar to take. By default a repeat is refused. */
  readonly repeated?: 'first' | 'last'
  /** Splits lists at this text, after decoding. `false` never splits. */
  readonly separator?: string | false | undefined
}

/** For the sources that an HTML form can send. */
export interface HtmlOptions {
  /**
   * Reads fields as a browser sends them: an unticked checkbox is `false`, an empty multi-select is `[]`,
   * a comma is data, and a textarea's line breaks are LF.
   */
  readonly html?: boolean
}

/** All that the wire's rules go by, for one extractor. */
export interface Rules extends DecodeOptions, HtmlOptions {
  /** The parameters that other extractors read from the same source, which a strict bean does not refuse. */
  readonly neighbours?: readonly (readonly [string, Shape])[]
  /** The nested names, such as `status[in]`, that any extractor reads from the same source. */
  readonly nestedNames?: readonly string[]
}
