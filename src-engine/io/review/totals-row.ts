import { valueReader } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { totalsOf } from '../../kernels/statistics/totals.ts'
import { sliceRows, sliceVector } from '../../kernels/take.ts'
import type { Execution } from '../../runtime/execution.ts'

/** These words need less proof than other labels, which the sums alone must show to be totals. */
const WORDS = String.raw`total[eit]?s?|totaal|sum(me|ma|a)?|gesamt[^ ]*|insgesamt|all|toplam|razem|celkem|összesen|yhteensä|итого|всего`
const SIGNS = '合計|合计|总计|總計|합계'
/** A class of letters is slow to compile, so nearly every file gets by with the first. */
const TOTAL = [`${WORDS}|${SIGNS}`, String.raw`(?<!\p{L})(${WORDS})(?!\p{L})|${SIGNS}`].map(
  (source) => new RegExp(source, 'iu'),
)
const saysTotal = (label: string): boolean => TOTAL.every((pattern) => pattern.test(label))
export const MAX_NOTES = 10
const PROBES = 64
/** In a long column, a sum is far larger than the values, unless these cancel out. */
const LONG_COLUMN = 2000

export interface TotalsRow {
  /** It may be empty. */
  readonly label: string
  /** How many rows below it are notes, each a single text. */
  readonly notes: number
}

/** The last row but for a few notes, if it holds the sums of those above it. */
export function findTotalsRow(table: Table, execution: Execution): TotalsRow | undefined {
  const notes = countNotes(table)
  const rows = notes > 0 ? sliceRows(table, 0, table.rowCount - notes) : table
  const label = totalsLabel(rows, execution)
  return label === undefined ? undefined : { label, notes }
}

export function countNotes({ vectors, rowCount }: Table): number {
  if (vectors.length < 2 || vectors[0].type !== 'text') return 0
  const isNote = (row: number): boolean =>
    vectors.every((vector, at) => (valueReader(vector)(row) === null) === at > 0)
  let notes = 0
  while (notes < Math.min(rowCount, MAX_NOTES) && isNote(rowCount - 1 - notes)) notes++
  return notes
}

/** The label of the last row, if that row holds the sums of those above it. It may be empty. */
function totalsLabel({ vectors, rowCount }: Table, execution: Execution): string | undefined {
  const last = rowCount - 1
  if (last < 2 || vectors.length === 0) return undefined
  const labels = vectors.flatMap((vector) => {
    const label = vector.type === 'text' ? valueReader(vector)(last) : null
    return typeof label === 'string' && /[\p{L}∑]/u.test(label) && !probe(vector).includes(label)
      ? label
      : []
  })
  const isUnlabelled = valueReader(vectors[0])(last) === null && !probe(vectors[0]).includes(null)
  if (labels.length === 0 && !isUnlabelled) return undefined
  const known = labels.find(saysTotal)
  const filled = vectors.filter((vector) => vector.type === 'number' && valueReader(vector)(last))
  const sums = filled.filter((vector) => endsInSum(vector, known !== undefined, execution)).length
  if (known !== undefined) return sums > 0 ? known : undefined
  // Two small numbers add up to a third by chance.
  const isChance =
    sums === 1 &&
    last < 3 &&
    vectors.some(
      (vector) =>
        filled.includes(vector) &&
        probe(vector).every((value) => Number.isInteger(value) && Math.abs(value as number) < 100),
    )
  return sums > 0 && 2 * sums >= filled.length && !isChance ? (labels[0] ?? '') : undefined
}

export function hasTotalWord(text: string): boolean {
  return saysTotal(text)
}

export function endsInTotalWord(table: Table): boolean {
  const last = table.rowCount - 1 - countNotes(table)
  return last > 1 && table.vectors.some((vector) => saysTotal(String(valueReader(vector)(last))))
}

/** Some values from all over the column, without the last. */
function probe(vector: Vector): unknown[] {
  const read = valueReader(vector)
  const count = Math.min(PROBES, vector.length - 1)
  return Array.from({ length: count }, (_, at) =>
    read(Math.floor((at * (vector.length - 1)) / count)),
  )
}

function endsInSum(vector: Vector, isLabelled: boolean, execution: Execution): boolean {
  const last = vector.length - 1
  const total = valueReader(vector)(last) as number
  const sizes = probe(vector).flatMap((value) => (value ? Math.abs(value as number) : []))
  if (!isLabelled && last <= PROBES && sizes.length < 2) return false
  if (!isLabelled && last > LONG_COLUMN && !(Math.abs(total) > 8 * Math.max(...sizes))) return false
  const { sum } = totalsOf(sliceVector(vector, 0, last), { ...execution, onProgress: undefined })
  // Under a known label, the values may have been rounded after they were added up.
  const decimals = Math.max(
    ...[total, ...sizes].map((size) => String(size).split('.')[1]?.length ?? 0),
  )
  const rounding = isLabelled
    ? Math.min(Math.sqrt(last) * 10 ** -decimals, Math.abs(total) / 100)
    : 0
  return Math.abs(sum - total) <= rounding + 1e-12 * Math.abs(total)
}
