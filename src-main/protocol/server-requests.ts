import { z } from 'zod'
import type { Entry } from '../../src-engine/sources/trino/browse.ts'
import { id, request } from './schemas.ts'

const address = z
  .string()
  .regex(/^trinos?:\/\//i, 'Expected trino:// or trinos://')
  .max(4000)
const text = z.string().min(1).max(100_000)
/** It goes one way: no reply and no event holds it. */
const secret = z.union([z.strictObject({ password: text }), z.strictObject({ token: text })])

export const serverRequests = {
  /** The catalogs of a server, the schemas of a catalog, or the tables of a schema. */
  browseServer: request({ address, secret: secret.optional() }).gives<readonly Entry[]>(),
  openAddress: request({ address, secret: secret.optional() }).gives<{
    readonly tabIds: readonly string[]
  }>(),
  /** Lets the tab reach its server, and loads the tabs that were waiting for that. */
  connectTab: request({ tabId: id, secret: secret.optional() }).gives<void>(),
}
