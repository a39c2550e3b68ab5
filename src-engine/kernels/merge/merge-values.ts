import { Arena } from '../../columns/arena.ts'
import { forEachText } from '../../columns/each-text.ts'
import { equalBytes, hashBytes, viewOf } from '../../columns/text-bytes.ts'
import { TextPacker } from '../../columns/text-packer.ts'
import type { TextStorage, Vector } from '../../columns/vector.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { assembleVectors } from '../assemble.ts'
import { mapByValue } from '../code-domain.ts'

/** Each of `values` becomes `into`. */
export interface Merge {
  readonly into: string
  readonly values: readonly string[]
}

/** What each value that changes becomes. Throws if one would become two things. */
export function mappingOf(merges: readonly Merge[]): Map<string, string> {
  const mapping = new Map<string, string>()
  for (const { into, values } of merges) {
    for (const value of values) {
      if ((mapping.get(value) ?? into) !== into) {
        const [shown, first, second] = [value, mapping.get(value), into].map((text) =>
          JSON.stringify(text),
        )
        throw new OctopusError('argument', `${shown} cannot become both ${first} and ${second}.`)
      }
      mapping.set(value, into)
    }
  }
  return new Map([...mapping].filter(([value, into]) => value !== into))
}

/** Replaces whole texts, all at once: the result of one merge is not merged again. */
export function mergeTexts(vector: Vector, merges: readonly Merge[], execution: Execution): Vector {
  const mapping = mappingOf(merges)
  if (mapping.size === 0) return vector
  const convert = (texts: Vector): Vector => {
    const input = { texts: texts as Vector<TextStorage>, mapping }
    const pieces = runRows(mergeValuesKernel, input, texts.length, execution)
    return assembleVectors([{ type: 'text', pieces }], execution)[0]
  }
  return mapByValue(vector, convert, execution)
}

interface MergeInput {
  readonly texts: Vector<TextStorage>
  readonly mapping: ReadonlyMap<string, string>
}

interface Entry {
  readonly value: DataView
  readonly into: string
  /** Another with the same hash. */
  readonly next: Entry | undefined
}

/** Keeps a hash a small integer, which a Map finds quickest. */
const HASH_MASK = 2 ** 30 - 1

export const mergeValuesKernel = defineRowKernel(
  'merge-values',
  ({ texts, mapping }: MergeInput) => {
    const packer = new TextPacker(new Arena())
    const entries = new Map<number, Entry>()
    for (const [text, into] of mapping) {
      const value = viewOf(Buffer.from(text))
      const hash = hashBytes(value, 0, value.byteLength) & HASH_MASK
      entries.set(hash, { value, into, next: entries.get(hash) })
    }
    let viewed: Uint8Array | undefined
    let view: DataView

    function add(bytes: Uint8Array | undefined, start: number, end: number): void {
      if (!bytes) return packer.addMissing()
      if (bytes !== viewed) view = viewOf((viewed = bytes))
      let entry = entries.get(hashBytes(view, start, end) & HASH_MASK)
      for (const length = end - start; entry; entry = entry.next) {
        if (entry.value.byteLength === length && equalBytes(entry.value, 0, view, start, length)) {
          return packer.addString(entry.into)
        }
      }
      packer.add(bytes, start, end)
    }

    return (from, to) => {
      forEachText(texts, from, to, add)
      return packer.finishPiece()
    }
  },
)
