// Rows of data that have words where values belong, and so look like names or units.
import { kindsOf, pureColumns } from './cell-kind.ts'
import type { SampleRow } from './sample.ts'

const PLACEHOLDER =
  /^([-–—?*]+|n[./]? ?[ad]\.?|k\.? ?a\.?|b[dq]l|<?lo[dq]|tb[acd]|nil|unknown|unbekannt|inconnu|desconocido|absent|missing|pending|error|#\w+[/\w]*[!?]|not (available|applicable|known|detected|given|reported)|no data)$/i
/** A measurement beyond what could be measured, such as `<0.1`. */
const BOUND = /^\s*[<>≤≥]=? ?-?[\d.,]+\s*$/

/** Whether the cell stands for a value that is not known. */
export function isPlaceholder(cell: string | null | undefined): boolean {
  return PLACEHOLDER.test(cell?.trim() ?? '')
}

export function isBound(cell: string | null | undefined): boolean {
  return BOUND.test(cell ?? '')
}

/** Whether the row starts with a code such as `S1` that has the form of those in the `others`. */
export function hasCodeLike(row: SampleRow, others: readonly SampleRow[]): boolean {
  const formOf = ({ cells }: SampleRow): string => (cells[0] ?? '').replace(/\d+/g, '0')
  const form = formOf(row)
  return form.includes('0') && others.slice(0, 3).every((other) => formOf(other) === form)
}

/** Whether a row of words is one more of the `body` under `names`, and not the top of another table. */
export function continuesTable(
  row: SampleRow,
  names: SampleRow | undefined,
  body: readonly SampleRow[],
): boolean {
  const typed = pureColumns(body, row.cells.length)
  const words = row.cells.filter((_, at) => typed[at] && kindsOf(row)[at] === 'text')
  if (words.length === 0) return false
  if (words.every((word) => isPlaceholder(word) || isBound(word)) || hasCodeLike(row, body))
    return true
  // Its texts are written as the values are, where the names are written otherwise.
  const startsUpper = (cell?: string | null): boolean => /^\p{Lu}/u.test(cell ?? '')
  const texts = typed.flatMap((kind, at) => (kind ? [] : at))
  return (
    !!names &&
    texts.length > 0 &&
    !names.cells.some(startsUpper) &&
    !words.some(startsUpper) &&
    texts.every((at) => startsUpper(row.cells[at]) && startsUpper(body[0].cells[at]))
  )
}
