import type { Source } from '../../read-options.ts'
import type { Dialect, Place } from '../dialect.ts'
import {
  countFlaws,
  countRagged,
  isSteady,
  takeSample,
  usualWidth,
  type Sample,
  type SampleRow,
} from './sample.ts'

export function withBestEscape(source: Source, dialect: Dialect, first: Place): Sample {
  const doubled = takeSample(source, dialect, first)
  if (dialect.hasChosenEscape || (!doubled.notes.backslashQuote && !doubled.broken)) return doubled
  const escaped = takeSample(source, { ...dialect, escape: 'backslash' }, first)
  return countFlaws(escaped) < countFlaws(doubled) ? escaped : doubled
}

/** `'` is the quote if it stands around cells, and `"` around none. */
export function withBestQuote(source: Source, first: Place, head: Buffer, sample: Sample): Sample {
  const isWrapped = (cell: string | null | undefined): boolean => /^ *'[^]*' *$/.test(cell ?? '')
  if (
    !head.includes("'") ||
    !sample.rows.some(({ cells }) => cells.some((cell) => /^ *'/.test(cell ?? '')))
  ) {
    return sample
  }
  const single = withBestEscape(source, { ...sample.dialect, quote: "'" }, first)
  const isOpen = ({ cells }: SampleRow): boolean =>
    cells.some((cell) => /^ *'(?![^]*' *$)/.test(cell ?? ''))
  if (single.broken || single.notes.openQuote || single.rows.some(isOpen)) return sample
  const edge = `[${sample.dialect.delimiter.replace(/[\\\]^-]/g, '\\$&')}\\r\\n]`
  const outside = head
    .toString('utf8', 0, sample.end.offset - first.offset)
    .replace(new RegExp(`(?<=^|${edge}) *'[^]*?' *(?=${edge}|$)`, 'g'), '')
  if (new RegExp(`(^|${edge}) *"`).test(outside)) return sample
  const gain = countRagged(sample) - countRagged(single)
  const wrapsColumn = Array.from({ length: usualWidth(sample.rows) }).some((_, column) => {
    const cells = sample.rows.slice(1).flatMap((row) => row.cells[column] ?? [])
    return 2 * cells.filter(isWrapped).length > cells.length
  })
  const joins = isSteady(single.rows) && usualWidth(single.rows) < usualWidth(sample.rows)
  const wrapsNames = sample.rows[0].cells.every(isWrapped)
  return gain > 0 || (gain === 0 && (wrapsColumn || wrapsNames || joins)) ? single : sample
}

/** A stray quote in the top row swallows cells, which shows only once the width is known. */
export function withWholeTop(source: Source, sample: Sample): Sample {
  const { dialect, rows, notes, start } = sample
  const width = usualWidth(rows)
  const [top] = rows
  if (!top || top.cells.length >= width || notes.strayQuote?.lines[0] !== top.line - start.line)
    return sample
  const again = takeSample(source, dialect, start, { required: width, allowed: width })
  return again.rows[0]?.cells.length === width
    ? { ...sample, rows: again.rows, notes: { ...notes, openQuote: again.notes.openQuote } }
    : sample
}
