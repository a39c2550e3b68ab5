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
  const shown = format && 'decimals' in format ? `${format.prefix} ${format.suffix} %` : ''
  const months = format && 'pattern' in format && format.pattern.includes('%b')
  const known = months
    ? 'jan feb mar apr may jun jul aug sep oct nov dec'
    : type === 'number'
      ? `e infinity ${shown}`
      : ''
  return words.every((word) => known.toLowerCase().includes(word))
}
