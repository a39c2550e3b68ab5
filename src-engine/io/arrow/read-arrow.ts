import { OctopusError } from '../../runtime/errors.ts'
import type { Reader, ReadOverrides, Source } from '../read-options.ts'
import { reportingDamage } from '../typed/damage.ts'
import type { GroupedFile, RowGroup, StoredColumn } from '../typed/grouped-file.ts'
import { rangeIndexes } from '../typed/pandas.ts'
import { readGroups } from '../typed/read-groups.ts'
import { checkPart, readPart } from '../typed/read-part.ts'
import type { TableColumn } from '../typed/read-typed.ts'
import {
  arraysOf,
  dictionaryFacts,
  rowCountOf,
  type Dictionaries,
  type Dictionary,
  type Region,
  type StoredArray,
} from './arrays.ts'
import { readSchema, type Schema } from './arrow-schema.ts'
import { entryField, shapeOf, TYPES, type DataType, type Field } from './arrow-types.ts'
import { decodeArrowKernel, openColumn, type ArrowColumn, type ArrowPart } from './decode-column.ts'
import {
  footerBlocks,
  MAGIC,
  messageAt,
  schemaMessageOf,
  TAIL_BYTES,
  type Block,
  type Message,
} from './framing.ts'

/** The schema as a message, and the dictionaries and batches in the order that they apply. */
interface Contents {
  readonly schema: Buffer
  readonly messages: Iterable<Message>
}

interface StoredBatch extends RowGroup {
  /** One for each field of the schema. */
  arrays(): readonly StoredArray[]
}

/** A dictionary is loaded at most once for this many times its entries in rows. */
const ROWS_PER_ENTRY = 8

export const readArrow: Reader = async (source, request) => ({
  ...(await readGroups(await openArrow(source, request.overrides), request)),
  detected: { type: 'arrow' },
})

/** Reads only the headers. */
export function openArrow(
  source: Source,
  { rules }: ReadOverrides,
): Promise<GroupedFile<ArrowColumn, ArrowPart>> {
  return reportingDamage(source, 'Arrow', async () => {
    const isFile = readPart(source, 0, MAGIC.length).equals(MAGIC)
    const contents = isFile ? fileContents(source) : streamContents(source)
    const schema = readSchema(contents.schema)
    if (schema.endianness) {
      const message = `${source.name} is big-endian Arrow, which Octopus does not read. Save it again with pyarrow.`
      throw new OctopusError('format', message, { file: source.name })
    }
    const { batches, largest } = listBatches(source, schema, contents.messages)
    const rowCount = batches.reduce((sum, batch) => sum + batch.rowCount, 0)
    return {
      source,
      format: 'Arrow',
      columns: schema.fields.map((field) => ({
        name: field.name,
        shape: shapeOf(field, rules === 1),
      })),
      ranges: rules === 1 ? [] : rangeIndexes(schema.metadata?.pandas, rowCount),
      groups: schema.fields.length > 0 ? batches : [],
      kernel: decodeArrowKernel.name,
      open: openColumn,
      stored(column) {
        const stored = storedColumn(schema.fields, batches, column, rules === 1)
        return {
          ...stored,
          leastRows: ROWS_PER_ENTRY * (largest.get(stored.column.field.type.id!) ?? 0),
        }
      },
    }
  })
}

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
  return { schema: schemaMessageOf(footer), messages: messages() }
}

function streamContents(source: Source): Contents {
  const read = (offset: number, length: number): Buffer => readPart(source, offset, length)
  const first = messageAt(read, 0)
  function* following(message: Message | undefined): Generator<Message> {
    // A stream may end without its end mark.
    while (message && source.start + endOf(message) !== source.end) {
      message = messageAt(read, endOf(message))
      if (message) yield message
    }
  }
  return { schema: read(0, first?.headerLength ?? 8), messages: following(first) }
}

/** Also gives the most entries that came at once, by the id of their dictionary. */
function listBatches(
  source: Source,
  { fields }: Schema,
  messages: Iterable<Message>,
): { batches: StoredBatch[]; largest: Map<number, number> } {
  const types = fields.map(({ type }) => type)
  const entryTypes = new Map(dictionaryTypes(fields).map(({ id, dictionary }) => [id, dictionary!]))
  const batches: StoredBatch[] = []
  const largest = new Map<number, number>()
  let dictionaries: Dictionaries = new Map()
  for (const message of messages) {
    checkPart(source, message.offset, endOf(message) - message.offset)
    if (message.kind === 'batch') {
      const current = dictionaries
      let arrays: StoredArray[] | undefined
      batches.push({
        rowCount: rowCountOf(message),
        byteLength: message.bodyLength,
        arrays: () => (arrays ??= arraysOf(message, types, current)),
      })
    } else if (message.kind === 'dictionary') {
      const { id, isAddition } = dictionaryFacts(message)
      const parts = isAddition ? dictionaries.get(id)?.parts : []
      if (!parts || !entryTypes.has(id)) throw new Error('a dictionary belongs to no column')
      const [entries] = arraysOf(message, [entryTypes.get(id)!], dictionaries)
      const dictionary: Dictionary = { parts, partCount: parts.push(entries) }
      dictionaries = new Map(dictionaries).set(id, dictionary)
      largest.set(id, Math.max(entries.length, largest.get(id) ?? 0))
    } else throw new Error('it holds something other than one table')
  }
  return { batches, largest }
}

function dictionaryTypes(fields: readonly Field[]): DataType[] {
  return fields.flatMap((field) => [
    ...(field.type.dictionary ? [field.type] : []),
    ...dictionaryTypes(entryField(field).type.children ?? []),
  ])
}

function storedColumn(
  fields: readonly Field[],
  batches: readonly StoredBatch[],
  { source, leaf }: TableColumn,
  isLegacy: boolean,
): StoredColumn<ArrowColumn, ArrowPart> {
  const keys = leaf.keys.map(Number)
  const path: number[] = []
  let field = fields[source]
  while (keys.length > 0 && field.type.typeId === TYPES.struct) {
    path.push(keys[0])
    field = field.type.children![keys.shift()!]
  }
  return {
    column: { field, keys, isLegacy },
    part(group) {
      const validities: Region[] = []
      let array = batches[group].arrays()[source]
      for (const key of path) {
        if (array.validity) validities.push(array.validity)
        array = array.children[key]
      }
      return { array, validities }
    },
  }
}

function endOf({ offset, headerLength, bodyLength }: Block): number {
  return offset + headerLength + bodyLength
}
