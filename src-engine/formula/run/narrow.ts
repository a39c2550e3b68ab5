import { readCodes } from '../../columns/codes.ts'
import { vectorNamed } from '../../columns/table.ts'
import type { CodedStorage, Codes, Vector } from '../../columns/vector.ts'
import { codeRoom, lanesOf, positionRoom, register, rowSet } from '../lanes/registers.ts'
import { columnViewer, type Batch } from './batch.ts'
import type { CodedColumn, Condition, RangeCondition } from './condition.ts'
import { evaluatorOf, type Scope } from './evaluate.ts'

/** Takes the rows that fail a condition out of a set of the `count` rows at `from`. */
export type Narrow = (from: number, count: number) => void

/** With a smaller share of its rows left, picking them out of a batch beats testing all of it. */
const SPARSE_SHARE = 1 / 8

/** Works on the row set `slot`, and overwrites those after it. */
export function narrowerOf(condition: Condition, scope: Scope, slot: number): Narrow {
  switch (condition.kind) {
    case 'all': {
      const parts = condition.parts.map((part) => narrowerOf(part, scope, slot))
      return narrowByAll.bind(null, parts)
    }
    case 'any':
      return union(condition.parts, scope, slot)
    case 'range':
      return rangeNarrower(condition, scope, slot)
    case 'marked':
      return markedNarrower(codedVector(condition, scope), condition.marks, slot)
    case 'listed':
      return listedNarrower(condition.rows, condition.words, slot)
    case 'test': {
      const { expression, wanted, isCheap } = condition
      return byBatch(evaluatorOf(expression, scope), wanted, isCheap ? SPARSE_SHARE : 1, slot)
    }
  }
}

function narrowByAll(parts: readonly Narrow[], from: number, count: number): void {
  for (let part = 0; part < parts.length; part++) parts[part](from, count)
}

/** Each part is asked only about the rows that no earlier part has kept. */
function union(conditions: readonly Condition[], scope: Scope, slot: number): Narrow {
  const lanes = lanesOf()
  const [bits, open, found] = [slot, slot + 1, slot + 2].map((each) => rowSet(each))
  const parts = conditions.map((part) => narrowerOf(part, scope, slot + 2))
  return (from, count) => {
    open.set(bits)
    for (const narrow of parts) {
      found.set(open)
      narrow(from, count)
      lanes.removeBits(open.byteOffset, count, found.byteOffset)
    }
    lanes.removeBits(bits.byteOffset, count, open.byteOffset)
  }
}

function codedVector({ name, sketches }: CodedColumn, { table }: Scope): Vector<CodedStorage> {
  const vector = vectorNamed(table, name)
  return { ...vector, storage: sketches ?? (vector.storage as CodedStorage) }
}

function rangeNarrower(condition: RangeCondition, scope: Scope, slot: number): Narrow {
  const { from: low, to } = condition
  const bits = rowSet(slot)
  if (low >= to) return () => void bits.fill(0)
  const vector = codedVector(condition, scope)
  const { codes } = vector.storage
  if (!vector.rows) return scanRange.bind(null, codes, codeRoom(codes), bits.byteOffset, low, to)
  const answers = register(0)
  return byCodes(vector, slot, (codes, count) => {
    for (let i = 0; i < count; i++) answers[i] = ~((codes[i] - low) | (to - 1 - codes[i])) >>> 31
  })
}

function scanRange(
  codes: Codes,
  room: Codes,
  bits: number,
  low: number,
  to: number,
  from: number,
  count: number,
): void {
  const lanes = lanesOf()
  if (lanes.countBits(bits, count) === 0) return
  room.set(codes.subarray(from, from + count))
  lanes.keepRange(bits, count, room.byteOffset, room.BYTES_PER_ELEMENT, low, to - 1 - low)
}

function markedNarrower(vector: Vector, marks: Uint8Array, slot: number): Narrow {
  const answers = register(0)
  return byCodes(vector, slot, (codes, count) => {
    for (let i = 0; i < count; i++) answers[i] = marks[codes[i]]
  })
}

function listedNarrower(rows: Int32Array, words: Int32Array, slot: number): Narrow {
  const bits = rowSet(slot)
  return (from, count) => {
    for (let first = 0; first < count; first += 32) {
      let passes = 0
      for (let bit = Math.min(32, count - first) - 1; bit >= 0; bit--) {
        const row = rows[from + first + bit]
        passes = (passes << 1) | ((words[row >> 5] >> row) & 1)
      }
      bits[first >> 5] &= passes
    }
  }
}

/** `judge` fills register 0 with 1 for each code that passes. */
function byCodes(
  vector: Vector,
  slot: number,
  judge: (codes: Int32Array, count: number) => void,
): Narrow {
  const view = columnViewer(vector)
  const codes = codeRoom(new Int32Array(0))
  const answer = (batch: Batch): void => {
    readCodes(view(batch) as Vector<CodedStorage>, 0, batch.count, codes)
    judge(codes, batch.count)
  }
  return byBatch(answer, 1, 1 / 2, slot)
}

/** `answer` fills register 0. It is given only the rows still in the set if they are under `share`. */
function byBatch(
  answer: (batch: Batch) => unknown,
  wanted: number,
  share: number,
  slot: number,
): Narrow {
  const lanes = lanesOf()
  const bits = rowSet(slot).byteOffset
  const answers = register(0).byteOffset
  const positions = positionRoom()
  return (from, count) => {
    const open = lanes.countBits(bits, count)
    if (open >= share * count) {
      answer({ from, count, positions: undefined })
      lanes.keepEqual(bits, count, answers, wanted)
    } else if (open > 0) {
      lanes.listBits(bits, count, from, positions.byteOffset)
      answer({ from, count: open, positions: positions.subarray(0, open) })
      lanes.keepEqualListed(bits, count, answers, wanted)
    }
  }
}
