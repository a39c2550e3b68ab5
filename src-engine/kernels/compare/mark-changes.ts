import { readCodes } from '../../columns/codes.ts'
import { POWERS_OF_TEN } from '../../columns/floats.ts'
import { readNumbers, readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { equalBytes, viewOf } from '../../columns/text-bytes.ts'
import { isCoded, isText, NO_SEGMENT } from '../../columns/vector.ts'
import type { CodedStorage, TextStorage, Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { planStorage } from '../concat.ts'
import { recodeBatch } from '../copy.ts'
import { LONG, placesOf, unitsOf } from '../exact/short-decimal.ts'
import { sumOf } from './pair-keys.ts'

/** Two vectors of one type and length. */
interface Changes {
  readonly before: Vector
  readonly after: Vector
  /** Numbers that are no further apart are equal. */
  readonly tolerance: number
  /** 1 at the positions to pass over. */
  readonly skipped: Uint8Array
  /** Receives 1 where the values differ. */
  readonly marks: Uint8Array
}

interface ChangesInput extends Changes {
  /** If both are coded: what brings each side's codes to a common scale. */
  readonly recodes?: readonly (number | Int32Array)[]
}

/** Lists the places in a batch at which the values differ, and gives their number. */
type Finder = (from: number, count: number) => number

/** Gives the number of positions at which the values differ. Two missing values do not. */
export function markChanges(changes: Changes, execution: Execution): number {
  const { before, after } = changes
  const tolerance = before.type === 'number' ? changes.tolerance : 0
  const plan =
    tolerance === 0 && isCoded(before) && isCoded(after)
      ? planStorage([before, after], 0, execution)
      : undefined
  const [first, second] = [0, 1].map((side) => plan?.target(side, 0))
  const recodes =
    first && second && 'recode' in first && 'recode' in second
      ? [first.recode, second.recode]
      : undefined
  const input = { ...changes, tolerance, recodes }
  return sumOf(runRows(markChangesKernel, input, before.length, execution))
}

const places = new Int32Array(BATCH_ROWS)
const [oldCodes, newCodes] = [new Int32Array(BATCH_ROWS), new Int32Array(BATCH_ROWS)]
const [oldValues, newValues] = [new Float64Array(BATCH_ROWS), new Float64Array(BATCH_ROWS)]

export const markChangesKernel = defineRowKernel('compare-mark-changes', (input: ChangesInput) => {
  const { before, after, skipped, marks } = input
  const find = input.recodes
    ? codeFinder(input)
    : isText(before) && isText(after)
      ? textFinder(before, after)
      : numberFinder(input)
  return (from, to) => {
    let changed = 0
    for (let at = from; at < to; at += BATCH_ROWS) {
      const found = find(at, Math.min(BATCH_ROWS, to - at))
      for (let i = 0; i < found; i++) {
        if (skipped[at + places[i]] === 0) changed += marks[at + places[i]] = 1
      }
    }
    return changed
  }
})

function codeFinder({ before, after, recodes }: ChangesInput): Finder {
  return (from, count) => {
    readCodes(before as Vector<CodedStorage>, from, count, oldCodes)
    readCodes(after as Vector<CodedStorage>, from, count, newCodes)
    recodeBatch(oldCodes, count, recodes![0])
    recodeBatch(newCodes, count, recodes![1])
    let found = 0
    for (let i = 0; i < count; i++) if (oldCodes[i] !== newCodes[i]) places[found++] = i
    return found
  }
}

function numberFinder({ before, after, tolerance }: ChangesInput): Finder {
  return (from, count) => {
    readNumbers(before, from, count, oldValues)
    readNumbers(after, from, count, newValues)
    let found = 0
    for (let i = 0; i < count; i++) {
      if (oldValues[i] !== newValues[i] && areApart(oldValues[i], newValues[i], tolerance))
        places[found++] = i
    }
    return found
  }
}

/** Short decimals are subtracted as such, so that 1.1 is within 0.1 of 1. */
function areApart(first: number, second: number, tolerance: number): boolean {
  const distance = Math.abs(first - second)
  if (Number.isNaN(distance)) return Number.isNaN(first) !== Number.isNaN(second)
  const doubt = 4 * Number.EPSILON * (Math.abs(first) + Math.abs(second))
  if (Math.abs(distance - tolerance) > doubt) return distance > tolerance
  const [one, other] = [placesOf(first), placesOf(second)]
  if (one === LONG || other === LONG) return distance > tolerance
  const divisor = POWERS_OF_TEN[Math.max(one, other)]
  const exact = Math.abs(unitsOf(first, divisor) - unitsOf(second, divisor)) / divisor
  return (Number.isNaN(exact) ? distance : exact) > tolerance
}

function textFinder(before: Vector<TextStorage>, after: Vector<TextStorage>): Finder {
  const [older, newer] = [textsOf(before.storage), textsOf(after.storage)]
  const [oldViews, newViews] = [older.segments.map(viewOf), newer.segments.map(viewOf)]
  const [oldSpans, newSpans] = [older.spans, newer.spans]
  return (from, count) => {
    readSpanNumbers(before, from, count, oldCodes)
    readSpanNumbers(after, from, count, newCodes)
    let found = 0
    for (let i = 0; i < count; i++) {
      const left = 3 * oldCodes[i]
      const right = 3 * newCodes[i]
      const size = oldSpans[left + 2] - oldSpans[left + 1]
      const isSame =
        oldSpans[left] === NO_SEGMENT || newSpans[right] === NO_SEGMENT
          ? oldSpans[left] === newSpans[right]
          : size === newSpans[right + 2] - newSpans[right + 1] &&
            equalBytes(
              oldViews[oldSpans[left]],
              oldSpans[left + 1],
              newViews[newSpans[right]],
              newSpans[right + 1],
              size,
            )
      if (!isSame) places[found++] = i
    }
    return found
  }
}
