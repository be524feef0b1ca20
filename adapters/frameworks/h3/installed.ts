import * as h3 from 'h3'

/** Each major version lacks exports of the other. A bundler would report any that is named in the source. */
export const installed = <Export>(name: string): Export => Reflect.get(h3, name)
