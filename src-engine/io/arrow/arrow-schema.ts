import * as arrow from '@uwdata/flechette'
import { asBuffer } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import type { StoredType } from '../output/stored-type.ts'
import { END_OF_STREAM } from './framing.ts'

const TYPES: Readonly<Record<Exclude<StoredType, 'timestamp'>, arrow.DataType>> = {
  int32: arrow.int32(),
  int64: arrow.int64(),
  float64: arrow.float64(),
  day: arrow.dateDay(),
  boolean: arrow.bool(),
  text: arrow.utf8(),
}

export function arrowType(stored: StoredType, zone = 'UTC'): arrow.DataType {
  return stored === 'timestamp' ? arrow.timestamp(arrow.TimeUnit.MILLISECOND, zone) : TYPES[stored]
}

export function arrowFields(
  { names, vectors }: Table,
  types: readonly StoredType[],
): arrow.Field[] {
  return names.map((name, index) => arrow.field(name, arrowType(types[index], vectors[index].zone)))
}

/** The message that opens a stream of such fields. */
export function schemaMessage(fields: arrow.Field[]): Buffer {
  const columns = fields.map(({ type }) => new arrow.Column([], type))
  const stream = arrow.tableToIPC(new arrow.Table({ fields }, columns), { format: 'stream' })!
  return asBuffer(stream).subarray(0, -END_OF_STREAM.length)
}
