// `iPhone 12` splits into a word and a number as well as `Ann 12` does.
import { kindOf, typedColumns } from './cell-kind.ts'
import type { Line } from './lines.ts'
import { usualWidth, type Sample } from './sample.ts'

const MAX_WORDS = 3
/** `Product name`, where a table would have `Product Name` or `product name`. */
const PHRASE = /^\p{Lu}\p{Ll}+( \p{Ll}{2,})+$/u

/** Whether the lines are a few words and one whole number, with no padding and no quotes. */
export function mayBeList({ dialect, rows }: Sample, lines: readonly Line[]): boolean {
  const width = usualWidth(rows)
  if (
    dialect.split === 'fixed' ||
    dialect.comment ||
    width > MAX_WORDS ||
    rows[0].line !== lines[0]?.line
  )
    return false
  if (lines.some(({ text }) => /^ | {2}|["\t]/.test(text))) return false
  const body = rows.slice(1)
  if (body.every(({ cells }) => kindOf(cells.join(' ')) === 'number'))
    return PHRASE.test(lines[0].text)
  const typed = typedColumns(body, width).flatMap((kind, column) => (kind ? column : []))
  return typed.length === 1 && body.every(({ cells }) => /^\d+$/.test(cells[typed[0]] ?? ''))
}

/** Whether the top line then shows it, by reading as one name. */
export function isList(sample: Sample, lines: readonly Line[]): boolean {
  return mayBeList(sample, lines) && PHRASE.test(lines[0].text)
}
