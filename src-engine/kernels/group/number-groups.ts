// From each row's first row to its group's number, which is how many firsts come before that one.
import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import type { Groups } from './groups.ts'

/** Two words for every 32 rows: a bit for each that is a first, and the number of earlier firsts. */
export type Marks = Int32Array

export function allocateMarks(rowCount: number): Marks {
  return allocate(Int32Array, 2 * Math.ceil(rowCount / 32))
}

export function markRow(marks: Marks, row: number): void {
  marks[2 * (row >> 5)] |= 1 << row
}

/** Replaces `ids[row]` by `matches[ids[row]]`, its first. `from` is a multiple of 32. */
export function markFirsts(
  matches: Int32Array,
  ids: Int32Array,
  marks: Marks,
  from: number,
  to: number,
): void {
  for (let word = from; word < to; word += 32) {
    let bits = 0
    for (let row = word, end = Math.min(to, word + 32); row < end; row++) {
      const first = (ids[row] = matches[ids[row]])
      bits |= (~(first - row) >>> 31) << row
    }
    marks[word >> 4] = bits
  }
}

/** `ids` has each row's first, and is overwritten. Morsels must be multiples of 32 rows. */
export function numberGroups(ids: Int32Array, marks: Marks, execution: Execution): Groups {
  const count = countMarks(marks)
  const firsts = allocate(Int32Array, count)
  runRows(numberGroupsKernel, { ids, marks, firsts }, ids.length, execution)
  return { ids, count, firsts }
}

export const numberGroupsKernel = defineRowKernel(
  'number-groups',
  ({ ids, marks, firsts }: { ids: Int32Array; marks: Marks; firsts: Int32Array }) =>
    (from, to) => {
      listFirsts(marks, firsts, from, to)
      if (firsts.length < ids.length) rankFirsts(marks, ids, from, to)
    },
)

function countMarks(marks: Marks): number {
  let count = 0
  for (let at = 0; at < marks.length; at += 2) {
    marks[at + 1] = count
    count += countBits(marks[at])
  }
  return count
}

function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0
  const fours = ((pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)) | 0
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
}

function listFirsts(marks: Marks, firsts: Int32Array, from: number, to: number): void {
  for (let word = from, id = marks[(from >> 4) + 1]; word < to; word += 32) {
    for (let bits = marks[word >> 4]; bits !== 0; bits &= (bits - 1) | 0) {
      firsts[id++] = word + 31 - Math.clz32(bits & (~bits + 1))
    }
  }
}

function rankFirsts(marks: Marks, ids: Int32Array, from: number, to: number): void {
  for (let row = from; row < to; row++) {
    const first = ids[row]
    const at = 2 * (first >> 5)
    ids[row] = marks[at + 1] + countBits(marks[at] & ~(-1 << first))
  }
}
