import type { Source } from '../read-options.ts'
import type { Batch, Values } from '../typed/batch.ts'
import {
  decodeKernel,
  type Decoder,
  type DecodeKernel,
  type RawRun,
} from '../typed/decode-kernel.ts'
import type { Rooms } from '../typed/rooms.ts'
import { asScalar, memberOf, type Struct } from '../typed/shape.ts'
import { batchesOf, isFlat } from './array-batches.ts'
import { ArrayValues } from './array-values.ts'
import type { Dictionary, Region, StoredArray } from './arrays.ts'
import { shapeOf, type Field } from './arrow-types.ts'
import { copyOfBuffer } from './buffers.ts'

export interface ArrowColumn {
  readonly field: Field
  /** The way to the column through structs that are in a dictionary or in runs. */
  readonly keys: readonly number[]
  readonly isLegacy: boolean
}

export interface ArrowPart {
  readonly array: StoredArray
  /** Of the structs around it. */
  readonly validities: readonly Region[]
}

export function openColumn(
  { field, keys, isLegacy }: ArrowColumn,
  source: Source,
  rooms: Rooms,
): Decoder<ArrowPart> {
  const { type } = field
  const shape = keys.reduce(
    (outer, key) => (outer as Struct).members[key].shape,
    shapeOf(field, isLegacy),
  )
  const values = new ArrayValues((region) => copyOfBuffer(rooms, source, region))
  let loaded: { readonly from: StoredArray; readonly entries: Values } | undefined

  /** Nothing unless the dictionary came in one piece, with every entry flat and present. */
  const entriesOf = (dictionary: Dictionary | undefined): Values | undefined => {
    const from = dictionary?.partCount === 1 ? dictionary.parts[0] : undefined
    if (!from?.length || from.validity || !isFlat(type.dictionary!)) return undefined
    if (loaded?.from !== from) {
      const [batch] = batchesOf(
        rooms.annex(0),
        source,
        type.dictionary!,
        from,
        [],
        from.length,
        from.length,
      )
      loaded = { from, entries: batch.values }
    }
    return loaded.entries
  }
  const oneByOne = ({ array, validities }: ArrowPart, from: number, count: number): RawRun => {
    const read = values.reader(type, array)
    const around = validities.map((region) => values.bitReader(region))
    let row = from - 1
    const next = (): unknown => {
      row++
      return around.every((has) => has(row)) ? keys.reduce(memberOf, read(row)) : null
    }
    return { count, next }
  }
  return {
    scalar: asScalar(shape),
    *read(part, rows, batchRows, from): Generator<Batch | RawRun> {
      const { array } = part
      const end = from + rows
      if (array.length < end) throw new Error('a column is shorter than its batch')
      const dictionary = type.dictionary && entriesOf(array.dictionary)
      if (!dictionary && !isFlat(type)) return yield oneByOne(part, from, rows)
      const validities = [...part.validities, ...(array.validity ? [array.validity] : [])]
      for (const batch of batchesOf(rooms, source, type, array, validities, end, batchRows, from)) {
        yield { ...batch, dictionary }
      }
    },
  }
}

export const decodeArrowKernel: DecodeKernel<ArrowColumn, ArrowPart> = decodeKernel(
  'decode-arrow',
  openColumn,
)
