// A header that lacks a name looks whole above rows that end in a delimiter.
import { kindOf } from './cell-kind.ts'
import type { SampleRow } from './sample.ts'

const ROWS_INSPECTED = 20
/** Names that say what their column holds. */
const TELLING_NAMES: readonly (readonly [RegExp, (cell: string) => boolean])[] = [
  [/\b(date|datum|fecha)$/i, (cell) => kindOf(cell) === 'date'],
  [
    /\b(price|amount|qty|quantity|count|total|age|preis|betrag|prix|precio)$/i,
    (cell) => kindOf(cell) === 'number',
  ],
  [/\burl$/i, (cell) => cell.includes('://')],
  [/\be?mail$/i, (cell) => cell.includes('@')],
]

/**
 * Whether the rows have a cell more than the header, always empty, and show that a name is missing:
 * values stand past the last name, or a name tells of the column on its right and not of its own.
 */
export function lacksName(
  header: readonly string[],
  width: number,
  body: readonly SampleRow[],
): boolean {
  const isOpen = ({ cells }: SampleRow): boolean => cells.length === width + 1 && !cells[width]
  if (body.length < 2 || !body.every(isOpen)) return false
  const valuesAt = (at: number): string[] =>
    body.slice(0, ROWS_INSPECTED).flatMap(({ cells }) => cells[at] || [])
  if (header.length < width) return valuesAt(width - 1).length > 0
  return header.some((name, at) =>
    TELLING_NAMES.some(([pattern, fits]) => {
      if (!pattern.test(name.replace(/_/g, ' '))) return false
      const [own, next] = [valuesAt(at), valuesAt(at + 1)]
      const isExpected = pattern.test((header[at + 1] ?? '').replace(/_/g, ' '))
      const mayBeCoded = own.every((cell) => /^[\d\s.,-]+$/.test(cell))
      return !isExpected && !mayBeCoded && !own.some(fits) && next.length > 0 && next.every(fits)
    }),
  )
}
