import type { Source } from '../../read-options.ts'
import type { Place } from '../dialect.ts'
import { kindsOf, pureColumns } from './cell-kind.ts'
import { hasHeader, holdsValues, isStrongHeader } from './find-header.ts'
import { isBlank, linesFrom, type Line } from './lines.ts'
import { endingAt, takeSample, usualWidth, type Sample, type SampleRow } from './sample.ts'

/** The lines at the top that start with the comment mark. */
export interface Comments {
  readonly lines: readonly Line[]
  /** Where the first other line starts. */
  readonly end: Place
}

/** So many lines that start with a word such as `#1A2B3C` are a list. */
const MAX_BARE_LINES = 1000
/** How the logs of IIS, CloudFront and Zeek name their columns. */
const FIELDS = /^#fields:?[ \t]/i

export function findComments(source: Source, first: Place, mark: string): Comments | undefined {
  const lines: Line[] = []
  let remarks = false
  for (const line of mark ? linesFrom(source, first) : []) {
    if (isBlank(line)) continue
    if (!line.text.startsWith(mark)) return lines.length > 0 ? { lines, end: line } : undefined
    remarks ||= isRemark(line)
    if (lines.push(line) > MAX_BARE_LINES && !remarks) return undefined
  }
  // A header without rows.
  const last = lines.pop()
  return last && remarks && !isRemark(last) ? { lines, end: last } : undefined
}

/** Whether the lines are rows like those below them, which only happen to start with the mark. */
export function commentsAreRows(source: Source, { lines, end }: Comments, below: Sample): boolean {
  if (lines.some(isRemark) || isStrongHeader(below.rows[0] ?? NO_ROW, below.rows.slice(1)))
    return false
  const { rows } = takeSample(
    endingAt(source, end.offset),
    { ...below.dialect, comment: '' },
    lines[0],
  )
  const width = usualWidth(below.rows)
  if (rows.length === 0 || rows.some(({ cells }) => cells.length !== width)) return false
  const typed = pureColumns(below.rows, width)
  if (typed.some(Boolean) && rows.length > 1 && !rows.some((row) => holdsValues(row, typed)))
    return false
  return rows.length > 1 || width === 1 || !hasHeader([rows[0], ...below.rows])
}

/** The last comment, or one that lists the fields, as a row, if it names the columns below it. */
export function headerInComments(
  source: Source,
  { lines, end }: Comments,
  { dialect, rows }: Sample,
): SampleRow | undefined {
  const declared = lines.find(({ text }) => FIELDS.test(text))
  const last = declared ?? lines.at(-1)
  if (!last || rows.length === 0 || dialect.split === 'drawn') return undefined
  const [row] = takeSample(endingAt(source, end.offset), { ...dialect, comment: '' }, last).rows
  if (!row) return undefined
  if (declared && row.cells.length === usualWidth(rows) + 1)
    return { ...row, cells: row.cells.slice(1) }
  const [first, second, ...others] = row.cells
  const standsAlone = dialect.split === 'spaces' && first?.length === 1 && second
  const header = standsAlone ? { ...row, cells: [`${first} ${second}`, ...others] } : row
  const { length } = header.cells
  if (length !== usualWidth(rows) || isStrongHeader(rows[0], rows.slice(1))) return undefined
  if (!hasHeader([header, ...rows])) return undefined
  // Above a row of nothing but text, which may be the header itself, a sentence is just a comment.
  const isProse = ({ cells }: SampleRow): boolean =>
    cells.slice(1).every((cell) => cell?.startsWith(' '))
  const spaced = dialect.delimiter.endsWith(' ') || dialect.split !== undefined
  const mayBeNames = kindsOf(rows[0]).every((kind) => kind === 'text')
  return mayBeNames && isRemark(last) && (spaced || isProse(header)) ? undefined : header
}

const NO_ROW: SampleRow = { offset: 0, line: 0, cells: [], afterBlank: false }

/** No value starts with the mark and then a space, a second mark or nothing. */
function isRemark({ text }: Line): boolean {
  return text.length === 1 || text[1] === ' ' || text[1] === text[0]
}
