import { tableFromIPC, type Batch, type Table } from '@uwdata/flechette'
import { requireMemory } from '../../runtime/memory.ts'
import type { Reader, Source } from '../read-options.ts'
import type { RawValues } from '../typed/column-builder.ts'
import { reportingDamage } from '../typed/damage.ts'
import { readPart } from '../typed/read-part.ts'
import { readTyped, type RowRun } from '../typed/read-typed.ts'
import { prepareBatch, RAW_VALUES, shapeOf } from './arrow-values.ts'
import { checkHeader } from './check-header.ts'
import { withDecoders } from './codecs.ts'
import { footerBlocks, MAGIC, messageAt, schemaMessageOf, TAIL_BYTES } from './framing.ts'
import type { Block, Message } from './framing.ts'

/** The schema as a message, and the dictionaries and batches in the order that they apply. */
interface Contents {
  readonly schema: Uint8Array
  readonly messages: Iterable<Message>
}

/** Batches are decoded together up to this size, since each decoding starts from the schema. */
const DECODE_BYTES = 8 << 20
/** The library makes an object of most values, so a large batch is taken in parts. */
const SLICE_ROWS = 1 << 15

export const readArrow: Reader = (source, request) =>
  reportingDamage(source, 'Arrow', async () => {
    const isFile = readPart(source, 0, MAGIC.length).equals(MAGIC)
    const open = (): Contents => (isFile ? fileContents(source) : streamContents(source))
    const { fields } = decode([open().schema]).schema
    const columns = fields.map(({ name, type }) => ({ name, shape: shapeOf(type) }))
    const runs = (): Iterable<RowRun> => rowRuns(source, open())
    return { ...(await readTyped({ columns, runs }, request)), detected: { type: 'arrow' } }
  })

function fileContents(source: Source): Contents {
  const end = source.end - source.start - TAIL_BYTES
  const tail = readPart(source, end, TAIL_BYTES)
  if (!tail.subarray(4).equals(MAGIC.subarray(0, 6))) throw new Error('its footer is missing')
  const footer = readPart(source, end - tail.readUInt32LE(), tail.readUInt32LE())
  function* messages(): Generator<Message> {
    for (const list of ['dictionaries', 'batches'] as const) {
      for (const { offset } of footerBlocks(footer, list)) {
        const message = messageAt((at, length) => readPart(source, at, length), offset)
        if (!message) throw new Error('a batch is missing')
        yield message
      }
    }
  }
  const schema = schemaMessageOf(footer)
  checkHeader(schema, { kind: 'schema', offset: 0, headerLength: schema.length, bodyLength: 0 })
  return { schema, messages: messages() }
}

function streamContents(source: Source): Contents {
  const read = (offset: number, length: number): Buffer => readPart(source, offset, length)
  const first = messageAt(read, 0)
  if (first?.kind !== 'schema') throw new Error('it does not start with a schema')
  function* following(message: Message | undefined): Generator<Message> {
    // A stream may end without its end mark.
    while (message && source.start + endOf(message) !== source.end) {
      message = messageAt(read, endOf(message))
      if (message) yield message
    }
  }
  return { schema: bytesOf(source, first), messages: following(first) }
}

function* rowRuns(source: Source, { schema, messages }: Contents): Generator<RowRun> {
  const dictionaries: Uint8Array[] = []
  let dictionaryBytes = 0
  let pending = [schema]
  let pendingBytes = 0
  for (const message of messages) {
    if (message.kind !== 'batch' && message.kind !== 'dictionary') {
      throw new Error('it holds more than one table')
    }
    const bytes = bytesOf(source, message)
    pending.push(bytes)
    if (message.kind === 'dictionary') {
      dictionaries.push(bytes)
      dictionaryBytes += bytes.length
    } else if ((pendingBytes += bytes.length) >= Math.max(DECODE_BYTES, dictionaryBytes)) {
      yield* batchRuns(decode(pending), endOf(message) / (source.end - source.start))
      pending = [schema, ...dictionaries]
      pendingBytes = 0
    }
  }
  yield* batchRuns(decode(pending), 1)
}

function* batchRuns({ children }: Table, share: number): Generator<RowRun> {
  for (const [index, { length }] of (children[0]?.data ?? []).entries()) {
    // Columns of nulls or runs can claim any length in a few bytes.
    requireMemory(length * children.length)
    const batches = children.map(({ data }) => data[index])
    for (const batch of batches) {
      if (batch.length !== length || length < 0) throw new Error('its columns differ in length')
      prepareBatch(batch)
    }
    yield { rowCount: length, share, column: (column) => slicesOf(batches[column]) }
  }
}

function* slicesOf(batch: Batch<unknown>): Generator<RawValues> {
  for (let from = 0; from < batch.length; from += SLICE_ROWS) {
    yield { values: batch.slice(from, Math.min(batch.length, from + SLICE_ROWS)) }
  }
}

function decode(messages: Uint8Array[]): Table {
  return withDecoders(() => tableFromIPC(messages, RAW_VALUES))
}

function bytesOf(source: Source, message: Message): Uint8Array {
  const bytes = readPart(source, message.offset, message.headerLength + message.bodyLength)
  checkHeader(bytes, message)
  return bytes
}

function endOf({ offset, headerLength, bodyLength }: Block): number {
  return offset + headerLength + bodyLength
}
