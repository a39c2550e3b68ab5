import type { SchemaElement } from 'hyparquet-writer'
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js'
import { writeMetadata } from 'hyparquet-writer/src/metadata.js'

// The library exports no such types.
type Metadata = Parameters<typeof writeMetadata>[1]
export type RowGroup = Metadata['row_groups'][number]

/** In Thrift: the type of a list's items, and the least length that needs bytes of its own. */
const STRUCT = 12
const LONG_LIST = 15
const LENGTH_BYTES = 4

/**
 * A file's metadata. Each row group is encoded when it comes: as objects, those of a large file
 * would take ten times as much, and their many small buffers would pin the allocator's pages.
 */
export class Footer {
  readonly #schema: SchemaElement[]
  readonly #groups = new ByteWriter()
  /** What the library writes before the list of groups when there are no rows, and after it. */
  readonly #around: { readonly before: number; readonly after: number }
  #groupCount = 0
  #rowCount = 0n

  constructor(columns: readonly SchemaElement[]) {
    this.#schema = [{ name: 'root', num_children: columns.length }, ...columns]
    const none = this.#encode({})
    const one = this.#encode({ row_groups: [{ columns: [], total_byte_size: 0n, num_rows: 0n }] })
    const before = none.findIndex((byte, at) => byte !== one[at])
    this.#around = { before, after: none.length - before - 1 }
  }

  add(group: RowGroup): void {
    const { before, after } = this.#around
    this.#groups.appendBytes(this.#encode({ row_groups: [group] }).subarray(before + 1, -after))
    this.#groupCount++
    this.#rowCount += group.num_rows
  }

  /** The metadata, and then its length. */
  finish(rest: Pick<Metadata, 'created_by' | 'key_value_metadata'>): Uint8Array[] {
    const counted = { num_rows: this.#rowCount }
    const hollow = this.#encode({ ...counted, ...rest })
    if (this.#groupCount === 0) return [hollow]
    const at = this.#encode(counted).length - this.#around.after - 1
    const list = new ByteWriter()
    list.appendUint8((Math.min(this.#groupCount, LONG_LIST) << 4) | STRUCT)
    if (this.#groupCount >= LONG_LIST) list.appendVarInt(this.#groupCount)
    const tail = hollow.subarray(at + 1, -LENGTH_BYTES)
    const parts = [hollow.subarray(0, at), list.getBytes(), this.#groups.getBytes(), tail]
    const length = Buffer.alloc(LENGTH_BYTES)
    length.writeUInt32LE(parts.reduce((sum, part) => sum + part.length, 0))
    return [...parts, length]
  }

  #encode(fields: Partial<Metadata>): Uint8Array {
    const writer = new ByteWriter()
    const empty = { num_rows: 0n, row_groups: [], metadata_length: 0 }
    writeMetadata(writer, { version: 2, schema: this.#schema, ...empty, ...fields })
    return writer.getBytes()
  }
}
