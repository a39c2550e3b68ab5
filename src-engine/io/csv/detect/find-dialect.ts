import type { ReadOverrides, Source } from '../../read-options.ts'
import { readBytes } from '../../source/read-range.ts'
import type { Dialect, Place } from '../dialect.ts'
import { kindOf } from './cell-kind.ts'
import { isStrongHeader } from './find-header.ts'
import { countOddRows, SAMPLE_BYTES, takeSample, usualWidth, type Sample } from './sample.ts'

/** In a tie the earlier one wins: a comma is the likeliest to be part of a value. */
const DELIMITERS = ['\t', ';', '|', ',']
const ANY_DELIMITER = /[\t;|,]/
const ROWS_INSPECTED = 20

/** Samples the file in each dialect that it could have, and returns the sample that fits best. */
export function findDialect(source: Source, first: Place, overrides: ReadOverrides): Sample {
  const sampleWith = (delimiter: string): Sample =>
    withBestEscape(source, { delimiter, quote: overrides.quote ?? '"', escape: 'double' }, first)
  if (overrides.delimiter !== undefined) return sampleWith(overrides.delimiter)

  const head = readBytes(source, first.offset, SAMPLE_BYTES)
  const candidates = DELIMITERS.filter((delimiter) => head.includes(delimiter))
    .map(sampleWith)
    .filter(splitsRows)
  const scores = candidates.length > 1 ? candidates.map(score) : [0]
  const usual = /\.(tsv|tab)(\.gz)?$/i.test(source.name) ? '\t' : ','
  const best = candidates[scores.indexOf(Math.max(...scores))] ?? sampleWith(usual)
  return commasAreText(best) ? sampleWith('') : best
}

/** A header alone is enough, unless it reads as prose (`Notes; misc`) above single cells. */
function splitsRows({ rows, broken }: Sample): boolean {
  if (rows.length === 0) return broken
  return usualWidth(rows) > 1 || rows[0].cells.slice(1).some((cell) => !cell?.startsWith(' '))
}

function withBestEscape(source: Source, dialect: Dialect, first: Place): Sample {
  const doubled = takeSample(source, dialect, first)
  if (!doubled.notes.backslashQuote && !doubled.broken) return doubled
  const escaped = takeSample(source, { ...dialect, escape: 'backslash' }, first)
  return countFlaws(escaped) < countFlaws(doubled) ? escaped : doubled
}

function countFlaws({ rows, notes, broken }: Sample): number {
  const width = usualWidth(rows)
  const ragged = rows.filter(({ cells }) => cells.length !== width).length
  return ragged + countOddRows(notes) + (broken ? 1e6 : 0)
}

/** High if the rows are equally wide from the top, and their cells hold no other delimiter. */
function score(sample: Sample): number {
  const { rows, broken } = sample
  const width = usualWidth(rows)
  const regular = 1 - countFlaws({ ...sample, broken: false }) / Math.max(1, rows.length)
  const cells = rows.slice(0, ROWS_INSPECTED).flatMap((row) => row.cells)
  const clean = cells.filter((cell) => !ANY_DELIMITER.test(cell ?? '') || kindOf(cell) !== 'text')
  const fromTop = rows.slice(0, 2).every((row) => row.cells.length === width)
  const cleanShare = clean.length / Math.max(1, cells.length)
  return (width > 1 ? regular : 0) + 0.4 * cleanShare + (fromTop ? 0.25 : 0) - (broken ? 0.2 : 0)
}

/** One column under a one-word header, whose commas belong to numbers (`2,5`) or to prose. */
function commasAreText({ dialect, rows }: Sample): boolean {
  if (dialect.delimiter !== ',' || rows[0]?.cells.length !== 1) return false
  const split = rows.filter(({ cells }) => cells.length > 1)
  if (split.length === 0 || isStrongHeader(split[0], split.slice(1))) return false
  return split.every(
    ({ cells }) =>
      cells.slice(1).every((cell) => cell?.startsWith(' ')) || kindOf(cells.join()) === 'number',
  )
}
