// Tables that are laid out with spaces.
import type { Source } from '../../read-options.ts'
import type { Dialect, Place } from '../dialect.ts'
import { kindOf, typedColumns } from './cell-kind.ts'
import { isRule } from './find-drawn.ts'
import { isStrongHeader } from './find-header.ts'
import { hasRowNames } from './header-parts.ts'
import { isBlank, type Line } from './lines.ts'
import { isSteady, takeSample, type Sample, type SampleRow } from './sample.ts'

/** A column's first character, and the one after its last. */
type Span = [start: number, end: number]

const MAX_TITLE_LINES = 40
const LONGEST_FIXED_LINE = 10_000
const LEAST_GAP = 2

/** A sample of cells between spaces from the table's top on, if a column is numbers or dates. */
export function fitSpaces(sample: Sample, mayHaveTitles: boolean): Sample | undefined {
  const { rows: all } = sample
  const width = all.at(-1)?.cells.length ?? 0
  let top = all.map(({ cells }) => cells.length === width).lastIndexOf(false) + 1
  const named =
    top > 0 &&
    !isStrongHeader(all[top], all.slice(top + 1)) &&
    hasRowNames(all.slice(top - 1), false, true)
  if (named && width > 2 && isStrongHeader(shifted(all[top - 1]), all.slice(top))) top--
  const rows = all.slice(top)
  if (rows.length < 2 || !isSteady(rows.slice(1))) return undefined
  if (!typedColumns(rows.slice(1), width).some((kind) => kind === 'number' || kind === 'date'))
    return undefined
  // A date has spaces of its own.
  if (rows.slice(1, 6).every(({ cells }) => kindOf(cells.join(' ')) === 'date')) return undefined
  if (top === 0) return sample
  const isHeaded = named || isStrongHeader(rows[0], rows.slice(1))
  return mayHaveTitles && isHeaded && top <= MAX_TITLE_LINES && rows.length > 2
    ? { ...sample, rows }
    : undefined
}

function shifted(row: SampleRow): SampleRow {
  return { ...row, cells: [null, ...row.cells] }
}

/** A sample from the table's top on, if gaps of two or more spaces line up through all its lines. */
export function findFixed(
  source: Source,
  all: readonly Line[],
  base: Dialect,
  mayHaveTitles: boolean,
): Sample | undefined {
  const lines = tableLines(all, base)
  if (lines.some(({ text }) => text.length > LONGEST_FIXED_LINE)) return undefined
  // A footer that stands apart need not line up.
  const gap = lines
    .map(({ line }, at) => at > 0 && isBlank(all[line - all[0].line - 1]))
    .lastIndexOf(true)
  const body = gap >= 3 && lines.length - gap < 3 ? lines.slice(0, gap) : lines
  const lastTop = mayHaveTitles ? Math.min(MAX_TITLE_LINES, body.length - 3) : 0
  for (let top = 0; top <= Math.max(0, lastTop) && top + 1 < body.length; top++) {
    const table = body.slice(top)
    const isRuled = isRule(table[1]) && /[-=] +[-=]/.test(table[1].text)
    if (isRule(table[0]) || !(isRuled || /\S {2,}\S/.test(table[0].text))) continue
    if (table.some(({ text }) => text.includes('\t'))) continue
    const spans = isRuled
      ? spansOf([table[1]], 1)
      : columnSpans(table.filter((line) => !isRule(line)))
    if (spans.length < 2) continue
    const sample = sampleFixed(source, table[0], base, spans)
    const rows = sample.rows.slice(0, table.length)
    const filled = (row: SampleRow): number => row.cells.filter((cell) => cell !== null).length
    if (rows.length < 2 || 2 * rows.filter((row) => filled(row) > 1).length <= rows.length) continue
    if (top === 0 && filled(rows[0]) > spans.length / 2) return sample
    const standsApart = isRuled || table[0].line > body[top - 1]?.line + 1
    const isFull = rows[0].cells.slice(1).every((cell) => cell !== null)
    if (isFull && (standsApart || isStrongHeader(rows[0], rows.slice(1)))) return sample
  }
  return undefined
}

/** For a file that is said to have fixed widths: those given, or the best that its lines show. */
export function forceFixed(
  source: Source,
  first: Place,
  lines: readonly Line[],
  base: Dialect,
  widths: readonly number[] = [],
): Sample {
  let end = 0
  const given = widths.map((width): Span => [end, (end = Math.min(end + width, 2 ** 29))])
  const spans = given.length > 0 ? given : spansOf(tableLines(lines, base), 1)
  return sampleFixed(source, first, base, spans.length > 0 ? spans : [[0, 1]])
}

/** Widths that cut in the middle of each gap. */
export function widthsOf(positions: readonly number[]): number[] {
  const cuts = positions.flatMap((end, at) =>
    at % 2 ? Math.ceil((end + (positions[at + 1] ?? end)) / 2) : [],
  )
  return cuts.map((cut, at) => cut - (cuts[at - 1] ?? 0))
}

function tableLines(lines: readonly Line[], { comment }: Dialect): Line[] {
  return lines.filter((line) => !isBlank(line) && !(comment && line.text.startsWith(comment)))
}

function sampleFixed(source: Source, first: Place, base: Dialect, spans: readonly Span[]): Sample {
  const positions = spans.flat()
  return takeSample(source, { ...base, delimiter: '', quote: '', split: 'fixed', positions }, first)
}

function spansOf(lines: readonly Line[], leastGap: number): Span[] {
  const inked = new Uint8Array(Math.max(0, ...lines.map(({ text }) => text.length)))
  for (const { text } of lines) {
    let at = 0
    for (const character of text) inked[at++] |= Number(character !== ' ')
  }
  const spans: Span[] = []
  for (const [at, isInked] of inked.entries()) {
    const last = spans.at(-1)
    if (isInked && last && at - last[1] < leastGap) last[1] = at + 1
    else if (isInked) spans.push([at, at + 1])
  }
  return spans
}

function columnSpans(lines: readonly Line[]): Span[] {
  const spans = joinNames(lines, spansOf(lines, LEAST_GAP))
  // Lines with as many words as each other can be split at their spaces.
  const wordCounts = new Set(lines.map(({ text }) => text.trim().split(/ +/).length))
  if (wordCounts.size === 1 || spans.length < 2) return spans
  const narrow = spansOf(lines, 1)
  const characters = lines.map(({ text }) => [...text])
  return spans.flatMap((span) => splitCrowded(characters, span, narrow))
}

/**
 * Programs such as `df` leave one space beside a column's longest entry. Padding next to such a
 * gap shows that it is not just a space between words.
 */
function splitCrowded(lines: readonly string[][], [start, end]: Span, narrow: Span[]): Span[] {
  const isFilled = (from: number, to: number): boolean =>
    lines.every((line) => line.slice(from, to).some((character) => character !== ' '))
  const parts: Span[] = [[start, end]]
  for (const [next] of narrow) {
    const last = parts.at(-1)!
    if (next <= start || next >= end || !isFilled(last[0], next) || !isFilled(next, end)) continue
    last[1] = next - 1
    parts.push([next, end])
  }
  const isPadded = parts
    .slice(1)
    .some(([next]) => lines.some((line) => line[next] === ' ' || line[next - 2] === ' '))
  return isPadded ? parts : [[start, end]]
}

/** A name at the left of a wide column and the values at its right, or the reverse, are one column. */
function joinNames([top, ...body]: readonly Line[], spans: Span[]): Span[] {
  const [names, values] = [spansOf([top], 1), spansOf(body, 1)]
  const holds = (some: Span[], [start, end]: Span): boolean =>
    some.some(([at]) => at >= start && at < end)
  const joined: Span[] = []
  for (const span of spans) {
    const last = joined.at(-1)
    const [named, valued] = [holds(names, span), holds(values, span)]
    const completes =
      last && named !== valued && holds(names, last) === valued && holds(values, last) === named
    if (completes) last[1] = span[1]
    else joined.push([...span])
  }
  return joined
}
