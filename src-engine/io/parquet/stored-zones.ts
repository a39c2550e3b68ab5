// Parquet has no place for a zone. By custom, Arrow's schema is kept in the file's metadata.
import { tableFromIPC } from '@uwdata/flechette'
import type { KeyValue } from 'hyparquet'
import type { Table } from '../../columns/table.ts'
import { isLocal } from '../../columns/zones/zone-name.ts'
import { arrowFields, schemaMessage } from '../arrow/arrow-schema.ts'
import { END_OF_STREAM } from '../arrow/framing.ts'
import type { StoredType } from '../output/stored-type.ts'

const KEY = 'ARROW:schema'

export function zoneMetadata(table: Table, types: readonly StoredType[]): KeyValue[] | undefined {
  if (!table.vectors.some(({ zone }) => isLocal(zone))) return undefined
  return [{ key: KEY, value: schemaMessage(arrowFields(table, types)).toString('base64') }]
}

/** The zones of the file's columns, by name. A file is whole without them, so damage gives none. */
export function storedZones(metadata: readonly KeyValue[] = []): Map<string, string> {
  const stored = metadata.find(({ key }) => key === KEY)?.value
  if (!stored) return new Map()
  try {
    const stream = Buffer.concat([Buffer.from(stored, 'base64'), END_OF_STREAM])
    return new Map(
      tableFromIPC(new Uint8Array(stream)).schema.fields.flatMap(({ name, type }) =>
        'timezone' in type && type.timezone ? [[name, type.timezone]] : [],
      ),
    )
  } catch {
    return new Map()
  }
}
