import type { Table } from '../../columns/table.ts'
import { NO_SEGMENT, type SpanStorage } from '../../columns/vector.ts'
import { numberLoopOf } from '../bytes/byte-loops.ts'
import { TextRoom } from '../bytes/text-room.ts'
import type { Call, Expression } from '../expression.ts'
import { OUTCOMES } from '../functions/operators.ts'
import { batchRows, type Batch } from './batch.ts'
import { byteTextsOf, storedTexts, type TextSource } from './byte-texts.ts'
import { constantTest, type TextBatch } from './constant-tests.ts'
import { comparisonTest, contains, endsWith, startsWith, type ByteTest } from './search-bytes.ts'

const TESTS: ReadonlyMap<string, ByteTest> = new Map([
  ['contains', contains],
  ['starts_with', startsWith],
  ['ends_with', endsWith],
  ...[...OUTCOMES].map(([name, outcomes]) => [name, comparisonTest(outcomes)] as const),
])

/** Writes to a register. Throws `NO_ROOM` if the texts do not fit. */
type ByteNumbers = (batch: Batch, out: Float64Array) => void

/** A loop that makes no string, if the call tests or measures texts that can be had as bytes. */
export function byteTest(call: Call, table: Table): ByteNumbers | undefined {
  if (call.args[0]?.type !== 'text') return undefined
  const loop = numberLoopOf(call)
  if (loop) {
    const room = TextRoom.get()
    const texts = byteTextsOf(call.args[0], table)
    return (
      texts &&
      ((batch, out) => loop(room, texts(batch).spans.byteOffset, batch.count, out.byteOffset))
    )
  }
  const testAll = constantTest(call)
  if (testAll) {
    const texts = batchesOf(call.args[0], table, 0)
    return texts && ((batch, out) => testAll(texts(batch), out))
  }
  const test = TESTS.get(call.name)
  if (!test) return undefined
  const [left, right] = call.args.map((arg, slot) => batchesOf(arg, table, slot))
  return left && right && ((batch, out) => testPairs(test, left(batch), right(batch), out))
}

function testPairs(test: ByteTest, left: TextBatch, right: TextBatch, out: Float64Array): void {
  const { segments: aSegments, spans: a } = left.texts
  const { segments: bSegments, spans: b } = right.texts
  for (let i = 0; i < left.count; i++) {
    const m = 3 * left.numbers[i]
    const n = 3 * right.numbers[i]
    out[i] =
      a[m] === NO_SEGMENT || b[n] === NO_SEGMENT
        ? NaN
        : test(aSegments[a[m]], a[m + 1], a[m + 2], bSegments[b[n]], b[n + 1], b[n + 2])
  }
}

/** Stored texts are read where they lie. */
function batchesOf(
  expression: Expression,
  table: Table,
  slot: number,
): ((batch: Batch) => TextBatch) | undefined {
  const numbers = new Int32Array(batchRows(table.rowCount))
  let source: TextSource | undefined
  if (expression.kind === 'constant') source = constantSource(expression.value as string | null)
  else if (expression.kind !== 'call') source = storedTexts(expression, table)
  else {
    source = byteTextsOf(expression, table, slot)
    for (let i = 0; i < numbers.length; i++) numbers[i] = i
  }
  return source && ((batch) => ({ texts: source(batch, numbers), numbers, count: batch.count }))
}

function constantSource(text: string | null): TextSource {
  const bytes = new TextEncoder().encode(text ?? '')
  const spans = Int32Array.of(text === null ? NO_SEGMENT : 0, 0, bytes.length)
  const storage: SpanStorage = { form: 'spans', segments: [bytes], spans }
  return () => storage
}
