import { parseDateText } from '../../columns/parse/parse-date.ts'
import { parseNumberText } from '../../columns/parse/parse-number.ts'
import { distinctNames } from '../../columns/table.ts'
import type { Source } from '../read-options.ts'
import { COMMA, OPEN_ARRAY, QUOTE } from './characters.ts'
import type { Range } from './range.ts'
import { skipElements, skipValue } from './scan.ts'
import { decodeString } from './unescape.ts'
import { Window } from './window.ts'

const SAMPLE_ROWS = 20
const SAMPLE_ROW_BYTES = 1 << 20

/** An element of a row: a string's text, or anything else as written. */
interface Element {
  readonly text: string
  readonly isString: boolean
}

/**
 * The column names, if rows are arrays and the first one is a header. `null` if they are arrays
 * without one, and `undefined` if they are not arrays.
 */
export function findHeader(
  source: Source,
  first: Range,
  chosen: boolean | undefined,
): string[] | null | undefined {
  const [top, ...below] = sampleRows(source, first)
  if (!top) return undefined
  if (!(chosen ?? looksLikeHeader(top, below)) || top.length === 0) return null
  return distinctNames(
    top.map(
      ({ text, isString }, index) =>
        (isString ? text.trim() : text === 'null' ? '' : text) || `column_${index + 1}`,
    ),
  )
}

/** As in delimited text: names above values of another type, or a row of words in a table of text. */
function looksLikeHeader(top: readonly Element[], below: readonly Element[][]): boolean {
  if (below.length === 0 || !top.every(({ isString }) => isString)) return false
  const isTyped = (element?: Element): boolean =>
    element?.isString === false && element.text !== 'null'
  const hasTypedColumn = top.some(
    (_, index) =>
      below.some((row) => isTyped(row[index])) && !below.some((row) => row[index]?.isString),
  )
  return hasTypedColumn || top.every(({ text }) => isWord(text))
}

function isWord(text: string): boolean {
  return Number.isNaN(parseNumberText(text)) && Number.isNaN(parseDateText(text))
}

function sampleRows(source: Source, { start, opens, depth }: Range): Element[][] {
  const window = new Window(source)
  const rows: Element[][] = []
  let at = window.skipSpace(opens ? start + 1 : start)
  while (rows.length < SAMPLE_ROWS && window.byteAt(at) === OPEN_ARRAY) {
    const scan = (bytes: Uint8Array, from: number): number => skipValue(bytes, from, depth)
    const end = window.skipWithin(at, scan, SAMPLE_ROW_BYTES)
    if (end < 0) break
    rows.push(elementsOf(window.slice(at, end)))
    at = window.skipSpace(end)
    if (depth === 0) continue
    if (window.byteAt(at) !== COMMA) break
    at = window.skipSpace(at + 1)
  }
  return rows
}

function elementsOf(row: Buffer): Element[] {
  const elements: Element[] = []
  skipElements(row, 0, 0, (start, end) => {
    const isString = row[start] === QUOTE
    const text = isString ? decodeString(row, start, end) : row.toString('utf8', start, end)
    elements.push({ text, isString })
  })
  return elements
}
