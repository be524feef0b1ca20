import { clientSource } from 'reqbind/openapi'
import { ROOT, read } from '../package/manifest.js'
import { hostile } from './hostile.js'

/** Generated files, and a program that calls one, for each compiler and setting that a user may have. */
export const CLIENT_PROGRAMS: Record<string, string> = {
  'client/calls.ts': read(ROOT, 'test/client/calls.ts'),
  'client/generated/shop.ts': read(ROOT, 'test/client/generated/shop.ts'),
  'client/generated/version-1.ts': read(ROOT, 'test/client/generated/version-1.ts'),
  'client/generated/hostile.ts': clientSource(hostile.app, { schemas: hostile.schemas }),
  'client/generated/empty.ts': clientSource([]),
}
