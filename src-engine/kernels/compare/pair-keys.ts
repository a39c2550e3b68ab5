import { readCodes } from '../../columns/codes.ts'
import { isCoded, type CodedStorage, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { groupIds } from '../group/group-ids.ts'
import { idVector } from '../group/groups.ts'
import { positionsOf } from '../select-rows.ts'

/** Rows of two tables that have the same keys. Missing values are equal. */
export interface Pairing {
  /** For each older row, the newer one. 0 where it was removed. */
  readonly partners: Int32Array
  /** 1 at each older row without a partner. */
  readonly removed: Uint8Array
  readonly removedCount: number
  /** The newer rows without one, rising. */
  readonly added: Int32Array
}

/** A slot for each possible code beats hashing, until most of them would stay empty. */
const SLOTS_PER_ROW = 4

/**
 * Each of `keys` holds the older table's values and then the newer's. If a key repeats, there is no
 * pairing, and the answer names that table.
 */
export function pairKeys(
  keys: readonly Vector[],
  olderRows: number,
  execution: Execution,
): Pairing | 'older' | 'newer' {
  const [first] = keys
  const newerRows = first.length - olderRows
  const isDense =
    keys.length === 1 && isCoded(first) && first.storage.size <= SLOTS_PER_ROW * first.length
  const ids = (isDense ? first : idVector(groupIds(keys, execution))) as Vector<CodedStorage>
  const { size } = ids.storage
  const slots = {
    ids,
    olderRows,
    newer: allocate(Int32Array, size),
    older: allocate(Uint8Array, size),
  }
  const partners = allocate(Int32Array, olderRows)
  const removed = allocate(Uint8Array, olderRows)

  runRows(enterNewerKernel, slots, newerRows, execution)
  const counts = runRows(findPartnersKernel, { ...slots, partners, removed }, olderRows, execution)
  const added = allocate(Uint8Array, newerRows)
  const filled = runRows(surveySlotsKernel, { ...slots, added }, size, execution)
  if (sumOf(filled.map(({ older }) => older)) < olderRows) return 'older'
  if (sumOf(filled.map(({ newer }) => newer)) < newerRows) return 'newer'
  return { partners, removed, removedCount: sumOf(counts), added: positionsOf(added, execution) }
}

export function sumOf(counts: readonly number[]): number {
  return counts.reduce((sum, count) => sum + count, 0)
}

interface Slots {
  readonly ids: Vector<CodedStorage>
  readonly olderRows: number
  /** By code: the newer row plus one, or 0. Rows that share a slot leave too few of them filled. */
  readonly newer: Int32Array
  /** By code: 1 if an older row has it. */
  readonly older: Uint8Array
}

const codes = new Int32Array(BATCH_ROWS)

export const enterNewerKernel = defineRowKernel(
  'compare-enter-newer',
  ({ ids, olderRows, newer }: Slots) =>
    (from, to) => {
      for (let at = from; at < to; at += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, to - at)
        readCodes(ids, olderRows + at, count, codes)
        for (let i = 0; i < count; i++) newer[codes[i]] = at + i + 1
      }
    },
)

export const findPartnersKernel = defineRowKernel(
  'compare-find-partners',
  ({ ids, newer, older, partners, removed }: Slots & Pick<Pairing, 'partners' | 'removed'>) =>
    (from, to) => {
      let alone = 0
      for (let at = from; at < to; at += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, to - at)
        readCodes(ids, at, count, codes)
        for (let i = 0; i < count; i++) {
          const held = newer[codes[i]]
          older[codes[i]] = 1
          if (held > 0) partners[at + i] = held - 1
          else alone += removed[at + i] = 1
        }
      }
      return alone
    },
)

/** Counts each table's keys, and marks the rows that only the newer has. */
export const surveySlotsKernel = defineRowKernel(
  'compare-survey-slots',
  ({ newer, older, added }: Slots & { readonly added: Uint8Array }) =>
    (from, to) => {
      let inOlder = 0
      let inNewer = 0
      for (let code = from; code < to; code++) {
        inOlder += older[code]
        if (newer[code] === 0) continue
        inNewer++
        if (older[code] === 0) added[newer[code] - 1] = 1
      }
      return { older: inOlder, newer: inNewer }
    },
)
