import type { ReadRequest } from '../io/read-options.ts'
import { nameOfLocation, type Location } from './location.ts'
import { readLocation } from './read-location.ts'
import type { Source } from './source.ts'
import { tableSource } from './table-source.ts'

export interface OpenRequest extends ReadRequest {
  /** Only some of the rows or columns will be asked for. */
  readonly selective?: boolean
}

/** The source that a location names. The caller closes it. */
export async function openSource(location: Location, request: OpenRequest): Promise<Source> {
  const { table, detected, warnings } = await readLocation(location, request)
  return tableSource(table, { name: nameOfLocation(location), detected, warnings })
}
