import type { ReadRequest } from '../io/read-options.ts'
import { OctopusError } from '../runtime/errors.ts'
import { isAddress } from '../steps/recipe/recipe.ts'
import { nameOfLocation, type Location } from './location.ts'
import { readLocation } from './read-location.ts'
import type { Source } from './source.ts'
import { tableSource } from './table-source.ts'
import type { TrinoAccess } from './trino/access.ts'

export interface OpenRequest extends ReadRequest {
  /** Only some of the rows or columns will be asked for. */
  readonly selective?: boolean
  /** By default any server may be reached, with a password or token from the environment. */
  readonly trino?: TrinoAccess
}

/** The source that a location names. The caller closes it. */
export async function openSource(location: Location, request: OpenRequest): Promise<Source> {
  if (isAddress(location)) {
    return (await import('./trino/trino-source.ts')).openTrino(location, request)
  }
  if ([location].flat().some(isAddress)) {
    throw new OctopusError('argument', 'A table in Trino cannot be one of a list. Read it alone.')
  }
  const { table, detected, warnings } = await readLocation(location, request)
  return tableSource(table, { name: nameOfLocation(location), detected, warnings })
}
