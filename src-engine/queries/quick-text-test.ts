import { schemaOf } from '../columns/schema.ts'
import { viewsOf } from '../columns/text-bytes.ts'
import type { SpanStorage, Vector } from '../columns/vector.ts'
import { compileFormula, quoteText } from '../formula/index.ts'
import { evaluatorOf } from '../formula/run/evaluate.ts'
import { BATCH_ROWS } from '../runtime/execution.ts'

type CellTest = (position: number) => boolean

/**
 * The same test of free text, but a batch at a time and on its bytes. That settles it for ASCII, and
 * otherwise leaves only the cells that hold `text` in some case to be decoded.
 */
export function quickTextTest(
  vector: Vector<SpanStorage>,
  text: string,
  matchCase: boolean,
  test: CellTest,
): CellTest {
  // Some letters without a capital of their own, such as ligatures, match each other.
  if (!matchCase && text.replaceAll('ß', 's').toUpperCase().length !== text.length) return test
  const [cell, part] = ['cell', quoteText(text)].map((each) =>
    matchCase ? each : `lower(upper(${each}))`,
  )
  const holds = formulaTest(vector, `contains(${cell}, ${part})`)
  const isPlain = Buffer.byteLength(text) === text.length ? asciiTest(vector) : () => false
  return (position) => holds(position) && (isPlain(position) || test(position))
}

/** Whether a formula about the column `cell` is true. It is computed a batch at a time. */
export function formulaTest(vector: Vector, formula: string): CellTest {
  const table = { names: ['cell'], vectors: [vector], rowCount: vector.length }
  const evaluate = evaluatorOf(compileFormula(formula, schemaOf(table)), { table })
  const holds = new Float64Array(BATCH_ROWS)
  let from = -BATCH_ROWS
  return (position) => {
    if (position < from || position >= from + BATCH_ROWS) {
      from = position - (position % BATCH_ROWS)
      const count = Math.min(BATCH_ROWS, vector.length - from)
      holds.set(
        (evaluate({ from, count, positions: undefined }) as Float64Array).subarray(0, count),
      )
    }
    return holds[position - from] === 1
  }
}

/** For cells that are not missing. */
function asciiTest({ storage: { segments, spans }, rows }: Vector<SpanStorage>): CellTest {
  const views = viewsOf(segments)
  return (position) => {
    const span = 3 * (rows ? rows[position] : position)
    const view = views[spans[span]]
    const end = spans[span + 2]
    let at = spans[span + 1]
    let bits = 0
    for (; at + 4 <= end; at += 4) bits |= view.getInt32(at, true)
    for (; at < end; at++) bits |= view.getUint8(at)
    return (bits & 0x80808080) === 0
  }
}
