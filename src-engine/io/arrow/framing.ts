// Flechette takes only whole files. To go a batch at a time, these functions find and
// rearrange the messages of the IPC format, whose headers are FlatBuffers.

export const MAGIC: Buffer = Buffer.from('ARROW1\0\0')
export const END_OF_STREAM: Buffer = Buffer.from([255, 255, 255, 255, 0, 0, 0, 0])
/** A file ends with its footer's length and six bytes of the magic. */
export const TAIL_BYTES = 10

const CONTINUATION = -1
const BLOCK_BYTES = 24
export const MESSAGE_FIELDS = { version: 0, kind: 1, content: 2, bodyLength: 3 }
const FOOTER_FIELDS = { version: 0, schema: 1, dictionaries: 2, batches: 3 }
const KINDS = [undefined, 'schema', 'dictionary', 'batch'] as const

/** Where a message is in a file. The header's length includes its prefix. */
export interface Block {
  readonly offset: number
  readonly headerLength: number
  readonly bodyLength: number
}

export interface Message extends Block {
  readonly kind: (typeof KINDS)[number]
  /** Without its prefix. */
  readonly header: Buffer
}

/** The message at `offset`, or nothing where the stream ends. */
export function messageAt(
  read: (offset: number, length: number) => Buffer,
  offset: number,
): Message | undefined {
  // Streams from before Arrow 0.15 have the length without the continuation mark.
  const prefix = read(offset, 4).readInt32LE() === CONTINUATION ? 8 : 4
  const length = read(offset + prefix - 4, 4).readUInt32LE()
  if (length === 0) return undefined
  const header = read(offset + prefix, length)
  const kind = fieldAt(header, MESSAGE_FIELDS.kind)
  const body = fieldAt(header, MESSAGE_FIELDS.bodyLength)
  return {
    kind: KINDS[kind && header[kind]],
    header,
    offset,
    headerLength: prefix + length,
    bodyLength: body && Number(header.readBigUInt64LE(body)),
  }
}

export function footerBlocks(footer: Buffer, list: 'dictionaries' | 'batches'): Block[] {
  return blockStarts(footer, list).map((at) => ({
    offset: Number(footer.readBigUInt64LE(at)),
    headerLength: footer.readUInt32LE(at + 8),
    bodyLength: Number(footer.readBigUInt64LE(at + 16)),
  }))
}

/** Makes a footer that lists as many batches as `blocks` point at those blocks. */
export function setFooterBatches(footer: Buffer, blocks: readonly Block[]): void {
  for (const [index, at] of blockStarts(footer, 'batches').entries()) {
    footer.writeBigUInt64LE(BigInt(blocks[index].offset), at)
    footer.writeUInt32LE(blocks[index].headerLength, at + 8)
    footer.writeBigUInt64LE(BigInt(blocks[index].bodyLength), at + 16)
  }
}

/** A schema message made of a small header that points into a copy of the footer. */
export function schemaMessageOf(footer: Buffer): Buffer {
  const version = fieldAt(footer, FOOTER_FIELDS.version)
  const head = Buffer.alloc(40)
  head.writeInt32LE(CONTINUATION, 0)
  const header = head.subarray(8)
  head.writeInt32LE(header.length + footer.length, 4)
  header.writeUInt32LE(16, 0)
  // The list of fields: its size, the root's size, and the places of version, kind and content.
  for (const [index, word] of [10, 12, 8, 10, 4].entries())
    header.writeUInt16LE(word, 4 + 2 * index)
  const root = header.subarray(16)
  root.writeInt32LE(12, 0)
  root.writeUInt32LE(root.length - 4 + follow(footer, fieldAt(footer, FOOTER_FIELDS.schema)), 4)
  root.writeInt16LE(version && footer.readInt16LE(version), 8)
  root.writeUInt8(KINDS.indexOf('schema'), 10)
  return Buffer.concat([head, footer])
}

function blockStarts(footer: Buffer, list: 'dictionaries' | 'batches'): number[] {
  const field = fieldAt(footer, FOOTER_FIELDS[list])
  if (field === 0) return []
  const vector = follow(footer, field)
  const count = footer.readUInt32LE(vector)
  if (count * BLOCK_BYTES > footer.length) throw new Error('its list of batches is cut off')
  return Array.from({ length: count }, (_, index) => vector + 4 + index * BLOCK_BYTES)
}

/** Where field `index` of a table is, or 0 if it was left out. */
export function fieldAt(buffer: Buffer, index: number, table: number = follow(buffer, 0)): number {
  const fields = table - buffer.readInt32LE(table)
  const entry = 4 + 2 * index
  const offset = entry < buffer.readInt16LE(fields) ? buffer.readInt16LE(fields + entry) : 0
  return offset && table + offset
}

export function follow(buffer: Buffer, at: number): number {
  return at + buffer.readInt32LE(at)
}
