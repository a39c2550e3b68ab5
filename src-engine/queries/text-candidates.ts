// Searching free text: a formula on the bytes finds the cells that may match, and few are decoded.
import { textsOf } from '../columns/read-batch.ts'
import { schemaOf } from '../columns/schema.ts'
import { viewsOf } from '../columns/text-bytes.ts'
import { isText, type SpanStorage, type Vector } from '../columns/vector.ts'
import { filterTable } from '../formula/filter-table.ts'
import { compileFormula, quoteText } from '../formula/index.ts'
import { evaluatorOf } from '../formula/run/evaluate.ts'
import { BATCH_ROWS, type Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'

type CellTest = (position: number) => boolean

/** For each of a column's stored texts, 1 if it may match. Empty if none may. */
export type Candidates = Uint8Array

/** Reading a stored text in its turn is this much quicker than fetching one for a row. */
const STORED_SPEEDUP = 4

/** True of each `cell` that holds the text, and for ASCII of no other. */
function candidateFormula(text: string, matchCase: boolean): string | undefined {
  if (matchCase) return `contains(cell, ${quoteText(text)})`
  // Some letters without a capital of their own, such as ligatures, match each other.
  if (text.replaceAll('ß', 's').toUpperCase().length !== text.length) return undefined
  // Beyond ASCII there is only a second small s and a second capital K.
  const fold = (cell: string): string => {
    if (!isAscii(text) || (/s/i.test(text) && /k/i.test(text))) return `lower(upper(${cell}))`
    return /s/i.test(text) ? `upper(${cell})` : `lower(${cell})`
  }
  return `contains(${fold('cell')}, ${fold(quoteText(text))})`
}

function isAscii(text: string): boolean {
  return Buffer.byteLength(text) === text.length
}

/** Looks at all the texts of a column at once, in the order in which they are stored, if that pays. */
export function findCandidates(
  vector: Vector,
  text: string,
  matchCase: boolean,
  execution: Execution,
): Candidates | undefined {
  const formula = candidateFormula(text, matchCase)
  if (!isText(vector) || !formula) return undefined
  const storage = textsOf(vector.storage)
  const length = storage.spans.length / 3
  if (length > STORED_SPEEDUP * vector.length) return undefined
  const stored = { names: ['cell'], vectors: [{ type: vector.type, length, storage }] }
  const kept = filterTable({ ...stored, rowCount: length }, formula, execution)
  const candidates = allocate(Uint8Array, kept.rowCount > 0 ? length : 0)
  const { rows } = kept.vectors[0]
  if (rows) for (let i = 0; i < rows.length; i++) candidates[rows[i]] = 1
  return rows ? candidates : candidates.fill(1)
}

/** The same as `test`, which it asks only about candidates beyond ASCII. */
export function quickTextTest(
  vector: Vector<SpanStorage>,
  text: string,
  matchCase: boolean,
  candidates: Candidates | undefined,
  test: CellTest,
): CellTest {
  const formula = candidateFormula(text, matchCase)
  if (!formula) return test
  const { rows } = vector
  const holds: CellTest = candidates
    ? (position) => candidates[rows ? rows[position] : position] === 1
    : formulaTest(vector, formula)
  const isPlain = isAscii(text) ? asciiTest(vector) : () => false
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
