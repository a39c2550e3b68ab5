// Tests of text against a constant. Each has a loop of its own, because calling a function
// for every row costs several times as much as the test.
import { equalBytes, viewOf, viewsOf } from '../../columns/text-bytes.ts'
import { NO_SEGMENT, type SpanStorage } from '../../columns/vector.ts'
import type { Call } from '../expression.ts'
import { OUTCOMES } from '../functions/operators.ts'
import { compareBytes, listTest, type ListTest } from './search-bytes.ts'
import { markSketches, sketchOf } from './sketches.ts'

/** The spans `numbers[0]` to `numbers[count - 1]` of some texts. */
export interface TextBatch {
  readonly texts: SpanStorage
  readonly numbers: Int32Array
  readonly count: number
}

export type BatchTest = (batch: TextBatch, out: Float64Array) => void

/** Undefined unless the call has such a loop. Its first argument is the text to be tested. */
export function constantTest({ name, args, settings }: Call): BatchTest | undefined {
  if (name === 'isnull') return findMissing
  if (name === 'in') return listLoop(settings as string[])
  if (args[1]?.kind !== 'constant' || typeof args[1].value !== 'string') return undefined
  const part = new TextEncoder().encode(args[1].value)
  const outcomes = OUTCOMES.get(name)
  if (outcomes && outcomes[0] !== outcomes[2]) {
    return (batch, out) => compareAll(batch, part, outcomes, out)
  }
  if (!outcomes && name !== 'starts_with' && name !== 'ends_with') return undefined
  const pattern: Pattern = {
    part: viewOf(part),
    isWhole: outcomes !== undefined,
    isAtEnd: name === 'ends_with',
    otherwise: name === '!=' ? 1 : 0,
  }
  return (batch, out) => matchAll(batch, pattern, out)
}

function findMissing({ texts: { spans }, numbers, count }: TextBatch, out: Float64Array): void {
  for (let i = 0; i < count; i++) out[i] = spans[3 * numbers[i]] === NO_SEGMENT ? 1 : 0
}

interface Pattern {
  readonly part: DataView
  readonly isWhole: boolean
  readonly isAtEnd: boolean
  /** The answer for a text that does not match. */
  readonly otherwise: number
}

function matchAll({ texts, numbers, count }: TextBatch, pattern: Pattern, out: Float64Array): void {
  const { part, isWhole, isAtEnd, otherwise } = pattern
  const { spans } = texts
  const views = viewsOf(texts.segments)
  const length = part.byteLength
  for (let i = 0; i < count; i++) out[i] = otherwise
  for (let i = 0; i < count; i++) {
    const span = 3 * numbers[i]
    if (spans[span] === NO_SEGMENT) {
      out[i] = NaN
      continue
    }
    const start = spans[span + 1]
    const extra = spans[span + 2] - start - length
    const at = isAtEnd ? start + extra : start
    if ((isWhole ? extra === 0 : extra >= 0) && equalBytes(views[spans[span]], at, part, 0, length))
      out[i] = 1 - otherwise
  }
}

function compareAll(
  { texts: { spans, segments }, numbers, count }: TextBatch,
  part: Uint8Array,
  outcomes: readonly number[],
  out: Float64Array,
): void {
  const views = viewsOf(segments)
  const words = viewOf(part)
  for (let i = 0; i < count; i++) {
    const span = 3 * numbers[i]
    if (spans[span] === NO_SEGMENT) {
      out[i] = NaN
      continue
    }
    const view = views[spans[span]]
    const start = spans[span + 1]
    const end = spans[span + 2]
    const shared = Math.min(end - start, part.length)
    let same = 0
    while (same + 4 <= shared && view.getInt32(start + same) === words.getInt32(same)) same += 4
    const order =
      same + 4 <= shared
        ? 2 * +(view.getUint32(start + same) > words.getUint32(same)) - 1
        : compareBytes(segments[spans[span]], start + same, end, part, same, part.length)
    out[i] = outcomes[1 + order]
  }
}

function listLoop(list: readonly string[]): BatchTest {
  const sketched = markSketches(list)
  const isListed = listTest(list)
  return (batch, out) => findListed(batch, sketched, isListed, out)
}

function findListed(
  { texts, numbers, count }: TextBatch,
  sketched: Uint8Array,
  isListed: ListTest,
  out: Float64Array,
): void {
  const { spans, segments } = texts
  const views = viewsOf(segments)
  for (let i = 0; i < count; i++) {
    const span = 3 * numbers[i]
    const segment = spans[span]
    const start = spans[span + 1]
    const end = spans[span + 2]
    if (segment === NO_SEGMENT) out[i] = NaN
    else if (sketched[sketchOf(views[segment], start, end)] === 0) out[i] = 0
    else out[i] = isListed(segments[segment], start, end)
  }
}
