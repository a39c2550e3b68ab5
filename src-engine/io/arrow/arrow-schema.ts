import * as arrow from '@uwdata/flechette/dist/flechette.mjs'
import { asBuffer } from '../../columns/read-value.ts'
import type { StoredField, StoredType } from '../output/stored-type.ts'
import type { Field } from './arrow-types.ts'
import { checkSchema } from './check-schema.ts'
import { END_OF_STREAM, messageAt } from './framing.ts'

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

export function arrowFields(fields: readonly StoredField[]): arrow.Field[] {
  return fields.map(({ name, stored, zone }) => arrow.field(name, arrowType(stored, zone)))
}

/** The message that opens a stream of such fields. */
export function schemaMessage(fields: arrow.Field[]): Buffer {
  const columns = fields.map(({ type }) => new arrow.Column([], type))
  const stream = arrow.tableToIPC(new arrow.Table({ fields }, columns), { format: 'stream' })!
  return asBuffer(stream).subarray(0, -END_OF_STREAM.length)
}

export interface Schema {
  readonly fields: readonly Field[]
  readonly metadata?: Readonly<Record<string, string>> | null
  readonly endianness: number
}

/** What the message that opens a stream says, as plain data. */
export function readSchema(message: Buffer): Schema {
  const read = (offset: number, length: number): Buffer => message.subarray(offset, offset + length)
  const first = messageAt(read, 0)
  if (first?.kind !== 'schema') throw new Error('it does not start with a schema')
  checkSchema(first.header)
  const { schema } = arrow.tableFromIPC(new Uint8Array(read(0, first.headerLength)))
  return JSON.parse(
    JSON.stringify(schema, (_, value) =>
      value instanceof Map ? Object.fromEntries(value) : value,
    ),
  )
}
