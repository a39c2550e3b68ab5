// Parquet has no place for a zone or a duration. By custom, Arrow's schema is kept in its metadata.
import type { KeyValue } from 'hyparquet'
import { isLocal } from '../../columns/zones/zone-name.ts'
import { arrowFields, readSchema, schemaMessage } from '../arrow/arrow-schema.ts'
import type { Field } from '../arrow/arrow-types.ts'
import type { StoredField } from '../output/stored-type.ts'

export function zoneMetadata(fields: readonly StoredField[]): KeyValue[] | undefined {
  if (!fields.some(({ zone }) => isLocal(zone))) return undefined
  return [{ key: 'ARROW:schema', value: schemaMessage(arrowFields(fields)).toString('base64') }]
}

/** A file is whole without them, so damage gives none. */
export function arrowFieldsIn(base64: string): readonly Field[] {
  try {
    return readSchema(Buffer.from(base64, 'base64')).fields
  } catch {
    return []
  }
}
