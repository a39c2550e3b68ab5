import { readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import type { Table } from '../../columns/table.ts'
import {
  NO_SEGMENT,
  type SpanStorage,
  type TextStorage,
  type Vector,
} from '../../columns/vector.ts'
import type { Call, Expression } from '../expression.ts'
import { OUTCOMES } from '../functions/operators.ts'
import { batchRows, viewerOf, type Batch } from './batch.ts'
import { eachBlock } from './blocks.ts'
import { constantTest } from './constant-tests.ts'
import { blockSearch } from './search-block.ts'
import {
  comparisonTest,
  contains,
  endsWith,
  listTest,
  lowered,
  startsWith,
  type ByteTest,
} from './search-bytes.ts'

/** Fills `numbers` with each row's span, and says where the spans are. */
type Source = (batch: Batch, numbers: Int32Array) => SpanStorage

const TESTS: ReadonlyMap<string, ByteTest> = new Map([
  ['contains', contains],
  ['starts_with', startsWith],
  ['ends_with', endsWith],
  ...[...OUTCOMES].map(([name, outcomes]) => [name, comparisonTest(outcomes)] as const),
])

/** An evaluator that makes no string, if the call is a test of stored or constant text. */
export function byteTest(
  call: Call,
  table: Table,
  out: Float64Array,
): ((batch: Batch) => Float64Array) | undefined {
  const isTest = TESTS.has(call.name) || call.name === 'in' || call.name === 'isnull'
  if (!isTest || call.args[0].type !== 'text') return undefined
  const [first, second] = call.args
  const isLowered = first.kind === 'call' && first.name === 'lower'
  const left = sourceOf(isLowered ? first.args[0] : first, table)
  const right = second ? sourceOf(second, table) : constantSource('')
  if (!left || !right) return undefined
  const [aNumbers, bNumbers] = [0, 1].map(() => new Int32Array(batchRows(table.rowCount)))
  const testAll = constantTest(call, isLowered)
  if (testAll) {
    return (batch) => {
      testAll({ texts: left(batch, aNumbers), numbers: aNumbers, count: batch.count }, out)
      return out
    }
  }
  const exact = TESTS.get(call.name) ?? listTest(call.settings as string[])
  const test = isLowered ? lowered(exact) : exact
  const part = call.name === 'contains' && second.kind === 'constant' ? second.value : null
  const search = typeof part === 'string' ? blockSearch(part, isLowered) : undefined
  function testEach(aTexts: SpanStorage, bTexts: SpanStorage, from: number, to: number): void {
    const { segments: aSegments, spans: a } = aTexts
    const { segments: bSegments, spans: b } = bTexts
    for (let i = from; i < to; i++) {
      const m = 3 * aNumbers[i]
      const n = 3 * bNumbers[i]
      out[i] =
        a[m] === NO_SEGMENT || b[n] === NO_SEGMENT
          ? NaN
          : test(aSegments[a[m]], a[m + 1], a[m + 2], bSegments[b[n]], b[n + 1], b[n + 2])
    }
  }
  return (batch) => {
    const [a, b] = [left(batch, aNumbers), right(batch, bNumbers)]
    if (!search) testEach(a, b, 0, batch.count)
    else {
      eachBlock(a, aNumbers, batch.count, (block) => {
        if (!search(block, a, aNumbers, out)) testEach(a, b, block.from, block.to)
      })
    }
    return out
  }
}

function sourceOf(expression: Expression, table: Table): Source | undefined {
  if (expression.kind === 'call') return undefined
  if (expression.kind === 'constant') return constantSource(expression.value as string | null)
  const view = viewerOf(expression, table)
  return (batch, numbers) => {
    const vector = view(batch) as Vector<TextStorage>
    readSpanNumbers(vector, 0, batch.count, numbers)
    return textsOf(vector.storage)
  }
}

function constantSource(text: string | null): Source {
  const bytes = new TextEncoder().encode(text ?? '')
  const spans = Int32Array.of(text === null ? NO_SEGMENT : 0, 0, bytes.length)
  const storage: SpanStorage = { form: 'spans', segments: [bytes], spans }
  return () => storage
}
