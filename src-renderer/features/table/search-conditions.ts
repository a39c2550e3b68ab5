import { MONTHS, WEEKDAYS } from '../../format/period.ts'
import type { ColumnFormat, ColumnInfo, Condition } from '../../host/protocol.ts'

/** A condition for each of the columns in which the search could find `text`. */
export function searchConditions(
  text: string,
  columns: readonly ColumnInfo[],
  formats: readonly (ColumnFormat | null)[],
): Condition[] {
  const all = columns.map(({ name }, index): Condition => ({
    operator: 'contains',
    column: name,
    value: text,
    shown: formats[index] ?? undefined,
  }))
  const possible = all.filter((_, index) =>
    canHold(text.toLowerCase(), columns[index], formats[index]),
  )
  return possible.length > 0 ? possible : all
}

function canHold(text: string, { type }: ColumnInfo, format: ColumnFormat | null): boolean {
  if (type === 'text') return true
  if (type === 'boolean') return 'true'.includes(text) || 'false'.includes(text)
  const words = text.split(/[-+\d.,:/ ]+/)
  const known = `${type === 'number' ? 'e infinity' : ''} ${format ? wordsIn(format) : ''}`
  return words.every((word) => known.toLowerCase().includes(word))
}

function wordsIn(format: ColumnFormat): string {
  if ('decimals' in format) return `${format.prefix ?? ''} ${format.suffix ?? ''} %`
  if ('clock' in format) return format.clock === 'h:mm AM' ? 'am pm' : ''
  if ('named' in format) return [...MONTHS, ...WEEKDAYS, 'week of q'].join(' ')
  return format.pattern.includes('%b') ? MONTHS.map((month) => month.slice(0, 3)).join(' ') : ''
}
