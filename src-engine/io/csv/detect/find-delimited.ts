import type { ReadOverrides, Source } from '../../read-options.ts'
import { readBytes } from '../../source/read-range.ts'
import type { Dialect, Place } from '../dialect.ts'
import { countValues, kindOf, pureColumns } from './cell-kind.ts'
import { countTitleRows, isStrongHeader } from './find-header.ts'
import { withBestEscape, withBestQuote, withWholeTop } from './find-quoting.ts'
import {
  countFlaws,
  isSteady,
  SAMPLE_BYTES,
  takeSample,
  usualWidth,
  type Sample,
  type SampleRow,
} from './sample.ts'

/** In a tie the earlier one wins: a comma is the likeliest to be part of a value. */
const DELIMITERS = ['\t', ';', '|', ',']
const ANY_DELIMITER = /[\t;|,]/
const ROWS_INSPECTED = 20
/** Programs that use one of these mean nothing else by it. */
const CONTROL_DELIMITERS = ['\u0001', '\u001f']
const DOUBLE_COLON = '::'
/** Each holds a usual delimiter, which alone would leave scraps or empty columns. */
const LONG_DELIMITERS = ['~|~', '|~|', '^|^', ' | ', ' , ', ' ; ', '||', '\t\t']
/** Signs that also occur in values, and so delimit only with a space after them. */
const SPACED_SIGNS = ['+ ', '^ ', '~ ', '* ']
const NAMED_BY_EXTENSION: Readonly<Record<string, string>> = {
  csv: ',',
  tsv: '\t',
  tab: '\t',
  psv: '|',
}

/** Samples the file with each delimiter and quote that it could have, and returns the best fit. */
export function findDelimited(
  source: Source,
  first: Place,
  base: Dialect,
  overrides: ReadOverrides,
): Sample {
  const head = readBytes(source, first.offset, SAMPLE_BYTES)
  const sampleWith = (delimiter: string): Sample => {
    const sample = withBestEscape(source, { ...base, delimiter }, first)
    const isSettled = base.firstRules || overrides.quote !== undefined
    return isSettled ? sample : withBestQuote(source, first, head, sample)
  }
  if (overrides.delimiter !== undefined) {
    const chosen = sampleWith(overrides.delimiter)
    if (base.firstRules) return chosen
    const mayBeLoose =
      /^\S $/.test(overrides.delimiter) && head.includes(overrides.delimiter[0] + base.quote)
    return (
      (mayBeLoose && withLooseSpace(source, sampleWith(overrides.delimiter[0]))) ||
      withWholeTop(source, chosen)
    )
  }

  if (!base.firstRules && head.includes(DOUBLE_COLON)) {
    const sample = sampleWith(DOUBLE_COLON)
    if (splitsAtColons(sample)) return sample
  }

  const candidates = [...DELIMITERS, ...(base.firstRules ? [] : CONTROL_DELIMITERS)]
    .filter((delimiter) => head.includes(delimiter))
    .map(sampleWith)
    .filter(splitsRows)
    .filter(({ dialect, rows }) => DELIMITERS.includes(dialect.delimiter) || isSteady(rows))
  const usual = /\.(tsv|tab)(\.gz)?$/i.test(source.name) ? '\t' : ','
  const finalists = base.firstRules ? candidates : preferred(candidates, source.name)
  const best = highest(finalists, score)[0] ?? sampleWith(usual)
  if (!base.firstRules && !isSteady(best.rows)) {
    const signed = SPACED_SIGNS.filter((sign) => head.includes(sign)).map(sampleWith)
    const found = signed.find(splitsAtSign)
    if (found) return found
  }
  if (commasAreText(best)) return sampleWith('')
  if (base.firstRules) return best
  if (cutsMilliseconds(best)) return sampleWith('')
  const longer = LONG_DELIMITERS.filter(
    (long) => long.includes(best.dialect.delimiter) && head.includes(long),
  )
  return (
    longer.map(sampleWith).find((long) => replaces(long, best)) ??
    withSpaceAfter(source, withWholeTop(source, best))
  )
}

/** Whether every use of the short delimiter is part of the long one. */
function replaces(long: Sample, short: Sample): boolean {
  if (!isSteady(long.rows) || !isSteady(short.rows)) return false
  const uses = long.dialect.delimiter.split(short.dialect.delimiter).length - 1
  const gaps = usualWidth(long.rows) - 1
  // `1||2` more likely has an empty cell.
  return gaps >= uses && gaps * uses === usualWidth(short.rows) - 1
}

/** A log whose lines start like `2024-01-15 10:00:00,694 INFO`. */
function cutsMilliseconds({ dialect, rows }: Sample): boolean {
  const isStamped = ({ cells: [first, second] }: SampleRow): boolean =>
    /\d:\d\d:\d\d$/.test(first ?? '') && /^\d{3}\]?[ :]+[^\d\s]/.test(second ?? '')
  return (
    dialect.delimiter === ',' &&
    rows.length > 0 &&
    isStamped(rows[0]) &&
    2 * rows.filter(isStamped).length > rows.length
  )
}

/** `std::map`, `fe80::1` and `::1,::2` are values, so it takes three columns and numbers in the first. */
function splitsAtColons({ rows }: Sample): boolean {
  if (rows.length < 2 || !isSteady(rows) || usualWidth(rows) < 3) return false
  return (
    pureColumns(rows.slice(1), 1)[0] === 'number' && !ANY_DELIMITER.test(rows[1].cells[0] ?? '')
  )
}

/** `18+ years` and `1 + 2` are values, so it takes a header and no space before the sign. */
function splitsAtSign({ rows }: Sample): boolean {
  if (rows.length < 2 || !isSteady(rows)) return false
  const [top, ...body] = rows
  return (
    top.cells.every((cell) => !cell?.endsWith(' ')) &&
    (top.cells.length > 2 || isStrongHeader(top, body))
  )
}

function highest(
  samples: readonly Sample[],
  measure: (sample: Sample) => number,
): readonly Sample[] {
  if (samples.length < 2) return samples
  const scores = samples.map(measure)
  return samples.filter((_, at) => scores[at] === Math.max(...scores))
}

/** Of several delimiters that give a steady width: the extension's, or the one that spares the values. */
function preferred(candidates: readonly Sample[], name: string): readonly Sample[] {
  const steady = candidates.filter((sample) => isSteady(sample.rows) && countFlaws(sample) === 0)
  if (steady.length < 2) return candidates
  const extension = /\.(\w+)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? ''
  const named = steady.find(({ dialect }) => dialect.delimiter === NAMED_BY_EXTENSION[extension])
  const others = steady.filter((sample) => sample !== named)
  // Any delimited text is called CSV, also where a comma is a decimal mark.
  const isOutdone = (comma: Sample): boolean =>
    others.some(
      (other) =>
        holdsItsCommas(other) ||
        (other.dialect.delimiter === '\t' && countValues(other.rows) > countValues(comma.rows)),
    )
  if (named && !(extension === 'csv' && isOutdone(named))) return [named]
  return highest(others, ({ rows }) => countValues(rows) - countBuriedNumbers(rows))
}

/** Whether every comma below the top row is part of a value, or has a space after it as in prose. */
function holdsItsCommas({ rows }: Sample): boolean {
  const cells = rows.slice(rows.length > 1 ? 1 : 0, ROWS_INSPECTED).flatMap((row) => row.cells)
  return cells.every((cell) => !/,(?! )/.test(cell ?? '') || kindOf(cell) !== 'text')
}

/** Texts such as `a;1`, in which another delimiter stands beside a number. */
function countBuriedNumbers(rows: readonly SampleRow[]): number {
  const cells = rows.slice(0, ROWS_INSPECTED).flatMap((row) => row.cells)
  return cells.filter((cell) => {
    const parts = cell?.split(ANY_DELIMITER) ?? []
    return (
      parts.length > 1 && kindOf(cell) === 'text' && parts.some((part) => kindOf(part) === 'number')
    )
  }).length
}

/** A space that follows every delimiter of the table belongs to it. */
function withSpaceAfter(source: Source, sample: Sample): Sample {
  const { dialect, rows } = sample
  const width = usualWidth(rows)
  const [top] = rows
  if (width < 2 || !readBytes(source, top.offset, SAMPLE_BYTES).includes(`${dialect.delimiter} `))
    return sample
  const spaced = takeSample(source, { ...dialect, delimiter: `${dialect.delimiter} ` }, top)
  const titles = countTitleRows(rows)
  const bare = (row?: SampleRow): string =>
    JSON.stringify(row?.cells.map((cell) => cell?.trim() ?? ''))
  const isAlike = rows.every((row, at) => at < titles || bare(row) === bare(spaced.rows[at]))
  return isAlike ? { ...spaced, rivals: [dialect] } : (withLooseSpace(source, sample) ?? sample)
}

/** Some writers leave the space out before a quote, where other readers would keep the quotes. */
function withLooseSpace(source: Source, { dialect, rows, start }: Sample): Sample | undefined {
  const later = rows.flatMap(({ cells }) => cells.slice(1))
  const isSpaced = (cell: string | null): boolean => cell?.startsWith(' ') ?? false
  const needsQuotes = (cell: string | null): boolean =>
    !!cell && (cell.includes(dialect.delimiter) || /["\n]/.test(cell))
  const fits =
    isSteady(rows) &&
    rows[0].cells.slice(1).every(isSpaced) &&
    later.every((cell) => isSpaced(cell) || needsQuotes(cell))
  return fits ? takeSample(source, { ...dialect, dropsSpace: true }, start) : undefined
}

/** A header alone is enough, unless it reads as prose (`Notes; misc`) above single cells. */
function splitsRows({ rows, broken }: Sample): boolean {
  if (rows.length === 0) return broken
  return usualWidth(rows) > 1 || rows[0].cells.slice(1).some((cell) => !cell?.startsWith(' '))
}

/** High if the rows are equally wide from the top, and their cells hold no other delimiter. */
function score(sample: Sample): number {
  const { rows, broken } = sample
  const width = usualWidth(rows)
  const regular = 1 - countFlaws({ ...sample, broken: false }) / Math.max(1, rows.length)
  const cells = rows.slice(0, ROWS_INSPECTED).flatMap((row) => row.cells)
  const clean = cells.filter(
    (cell) => !ANY_DELIMITER.test(cell ?? '') || kindOf(cell, sample.dialect.firstRules) !== 'text',
  )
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
      cells.slice(1).every((cell) => cell?.startsWith(' ')) ||
      kindOf(cells.join(), dialect.firstRules) === 'number',
  )
}
