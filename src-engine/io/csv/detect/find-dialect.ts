import type { ReadOverrides, Source } from '../../read-options.ts'
import type { Dialect, Place } from '../dialect.ts'
import { countValues, typedColumns } from './cell-kind.ts'
import { findFixed, fitSpaces, forceFixed } from './find-aligned.ts'
import { findBoxed } from './find-boxed.ts'
import { findDelimited } from './find-delimited.ts'
import { findDrawn } from './find-drawn.ts'
import { countTitleRows, isStrongHeader } from './find-header.ts'
import { withBestEscape } from './find-quoting.ts'
import { isList, mayBeList } from './find-list.ts'
import { firstLines, type Line } from './lines.ts'
import { countRagged, isSteady, SAMPLE_BYTES, usualWidth, type Sample } from './sample.ts'

const LINES_INSPECTED = 200
/** With no more ragged rows than this, a delimiter fits. */
const RAGGED_SHARE = 0.1

/**
 * Samples the file in each dialect that it could have, and returns the sample that fits best. One of
 * padded cells starts at the table's top, so lines above it may be left out.
 */
export function findDialect(
  source: Source,
  first: Place,
  comment: string,
  overrides: ReadOverrides,
): Sample {
  const { quote = '"', escape, delimiter, widths } = overrides
  const base: Dialect = {
    delimiter: '',
    quote,
    escape: escape ?? 'double',
    ...(escape && { hasChosenEscape: true }),
    comment,
    doubtsQuotes: overrides.rules !== 1 && overrides.quote === undefined,
    firstRules: overrides.rules === 1,
  }
  const isDelimited = delimiter !== undefined || base.firstRules
  const split = overrides.split ?? (widths ? 'fixed' : isDelimited ? 'delimiter' : undefined)
  if (split === 'delimiter') return findDelimited(source, first, base, overrides)

  const lines = firstLines(source, first, LINES_INSPECTED, SAMPLE_BYTES)
  const mayHaveTitles = overrides.skipRows === undefined
  if (split === 'spaces') {
    const sample = sampleSpaces(source, first, base)
    return fitSpaces(sample, mayHaveTitles) ?? sample
  }
  if (split === 'fixed') {
    const found = widths ? undefined : findFixed(source, lines, base, mayHaveTitles)
    return found ?? forceFixed(source, first, lines, base, widths)
  }
  const drawn = findBoxed(source, lines, base) ?? findDrawn(source, lines, base, split === 'drawn')
  if (drawn && split) return drawn
  const delimited = findDelimited(source, first, base, overrides)
  // A cell of several lines may hold a drawing.
  if (drawn && drawn.rows.length > 0 && !hasRowsAround(delimited, drawn)) return drawn
  if (fits(delimited)) return delimited
  const aligned = findAligned(source, first, lines, base, mayHaveTitles)
  if (!aligned || !outdoes(aligned, delimited) || isList(aligned, lines)) return delimited
  return mayBeList(aligned, lines) ? { ...aligned, mayBeList: true } : aligned
}

function sampleSpaces(source: Source, first: Place, base: Dialect): Sample {
  return withBestEscape(source, { ...base, split: 'spaces' }, first)
}

function hasRowsAround({ dialect, rows }: Sample, { rows: [top] }: Sample): boolean {
  return (
    dialect.delimiter[0] !== '|' &&
    usualWidth(rows) > 1 &&
    !rows.some(({ line }) => line === top.line + 1)
  )
}

/** Whether a delimiter splits the top row of the table and nearly all others alike. */
function fits(sample: Sample): boolean {
  if (isSteady(sample.rows)) return true
  const rows = sample.rows.slice(countTitleRows(sample.rows))
  const width = usualWidth(rows)
  if (width < 2 || rows[0].cells.length !== width) return false
  return (
    countRagged({ ...sample, rows }) <= RAGGED_SHARE * rows.length &&
    isStrongHeader(rows[0], rows.slice(1))
  )
}

function findAligned(
  source: Source,
  first: Place,
  lines: readonly Line[],
  base: Dialect,
  mayHaveTitles: boolean,
): Sample | undefined {
  if (lines.length > 0 && !lines.some(({ text }) => text.includes(' '))) return undefined
  const fixed = findFixed(source, lines, base, mayHaveTitles)
  const spaces = fitSpaces(sampleSpaces(source, first, base), mayHaveTitles)
  if (!fixed || !spaces) {
    // Single spaces, two of which have an empty cell between them.
    return (
      fixed ??
      spaces ??
      fitSpaces(withBestEscape(source, { ...base, delimiter: ' ' }, first), false)
    )
  }
  const [widthOfFixed, widthOfSpaces] = [usualWidth(fixed.rows), usualWidth(spaces.rows)]
  const isQuoted =
    base.quote !== '' &&
    fixed.rows.some(({ cells }) => cells.some((cell) => cell?.startsWith(base.quote)))
  if (isQuoted) return spaces
  if (widthOfFixed === widthOfSpaces && fixed.rows[0].line === spaces.rows[0].line) {
    return { ...fixed, rivals: [spaces.dialect] }
  }
  const isWhole = isSteady(spaces.rows) && spaces.rows[0].line <= fixed.rows[0].line
  return isWhole && countTyped(spaces) > countTyped(fixed) ? spaces : fixed
}

function countTyped({ rows }: Sample): number {
  return typedColumns(rows.slice(1), usualWidth(rows)).filter(Boolean).length
}

/** A delimiter that splits some rows gives way only to a reading that finds more values. */
function outdoes(aligned: Sample, delimited: Sample): boolean {
  const [top] = delimited.rows
  if (!top || (usualWidth(delimited.rows) < 2 && top.cells.length < 2)) return true
  const mark = delimited.dialect.delimiter[0]
  const padded = aligned.rows.filter(({ cells }) =>
    cells.some((cell) => cell?.endsWith(mark) || cell?.startsWith(mark)),
  )
  if (2 * padded.length > aligned.rows.length) return false
  const gain =
    countValues(aligned.rows) -
    countValues(delimited.rows.filter(({ line }) => line >= aligned.rows[0].line))
  const namesColumns = top.cells.length === 1 && aligned.rows[0].line === top.line
  return (
    gain > 0 ||
    (namesColumns &&
      (aligned.dialect.split === 'fixed' || isStrongHeader(aligned.rows[0], aligned.rows.slice(1))))
  )
}
