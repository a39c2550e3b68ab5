import type { ReadRequest } from '../io/read-options.ts'
import { readTable } from '../io/read-table.ts'
import type { Source } from './source.ts'
import { tableSource } from './table-source.ts'

export interface OpenRequest extends ReadRequest {
  /** Only some of the rows or columns will be asked for. */
  readonly selective?: boolean
}

/** The source that a path names. The caller closes it. */
export async function openSource(name: string, request: OpenRequest): Promise<Source> {
  const { table, detected, warnings } = await readTable(name, request)
  return tableSource(table, { name, detected, warnings })
}
