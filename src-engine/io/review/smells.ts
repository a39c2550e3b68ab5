// Signs, in the table of any format, that the file was probably meant to be read another way.
import { splitAmount } from '../../columns/parse/respell.ts'
import { readValues, valueReader } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import type { ColumnType, Vector } from '../../columns/vector.ts'
import { kindOf } from '../csv/detect/cell-kind.ts'
import { isBound, isPlaceholder } from '../csv/detect/placeholders.ts'
import type { ReadOverrides, ReadResult, Warning } from '../read-options.ts'

const ROWS_INSPECTED = 100
const STEADY_SHARE = 0.9
const SEPARATORS = [
  '\t',
  ';',
  '|',
  ',',
  '^',
  '~',
  '¦',
  '§',
  '¬',
  '，',
  '；',
  ':',
  '#',
  '!',
  '\u0001',
  '\u001f',
]
/** These also occur in values, so it takes three cells. */
const RARE_SEPARATORS = ['\\t', '+', '?', '*', '&', '$', '@']
const LINE_ENDS = ['\\r\\n', '\\n', '\u001e', '\u0085', '\u2028', ';', '|', '\t', '~', ' ']
const MANY_COLUMNS = 200
/** A line this near the top may be part of the header. */
const HEADER_LINES = 10

export function smellsOf(result: ReadResult, overrides: ReadOverrides): Warning[] {
  return [unsplitColumn, singleRow, spoilingLine, amountsAsText].flatMap(
    (smell) => smell(result, overrides) ?? [],
  )
}

function unsplitColumn(
  { table, detected }: ReadResult,
  overrides: ReadOverrides,
): Warning | undefined {
  const [vector] = table.vectors
  if (table.vectors.length !== 1 || vector.type !== 'text' || overrides.delimiter === '')
    return undefined
  const values = readValues(vector, 0, Math.min(vector.length, ROWS_INSPECTED)).filter(
    (value) => typeof value === 'string',
  )
  const isSteady = (separator: string | RegExp, least: number): boolean => {
    const count = (text: string): number =>
      text
        .replace(/"[^"]*"/g, 'x')
        .trim()
        .split(separator).length
    const width = count(detected.header === false ? values[0] : table.names[0])
    return (
      width >= least &&
      values.filter((value) => count(value) === width).length >= STEADY_SHARE * values.length
    )
  }
  if (values.length < 2) return undefined
  const hasTimes =
    /\d:\d\d|:\/\//.test(table.names[0]) ||
    (detected.header === false && /\d:\d\d|:\/\//.test(values[0]))
  const delimiter =
    SEPARATORS.find(
      (sign) =>
        !(sign === ':' && hasTimes) &&
        !(sign === ',' && /:\d\d,\d{3} /.test(values[0])) &&
        isSteady(sign, 2),
    ) ?? RARE_SEPARATORS.find((sign) => isSteady(sign, 3))
  const hasNumbers = values.every((value) => /(^| )\d+( |$)/.test(value))
  const isSpaced =
    overrides.split === undefined && (isSteady(/ +/, hasNumbers ? 2 : 3) || isSteady(/ {2,}/, 2))
  if (delimiter === undefined && !isSpaced) return undefined
  const code = 'one-column'
  const seen = `There is one column, but its rows have the same number of ${delimiter ? JSON.stringify(delimiter) : 'words'} in them.`
  if (detected.type !== 'csv')
    return { code, message: `${seen} Split the column if they are cells.` }
  // A whole line in quotes is one cell whatever the delimiter.
  const unquoted = delimiter === detected.delimiter && { quote: '' }
  const likelier = delimiter ? { delimiter, ...unquoted } : ({ split: 'spaces' } as const)
  return { code, message: seen, overrides: likelier, action: 'Split it there' }
}

function singleRow({ table, detected }: ReadResult, overrides: ReadOverrides): Warning | undefined {
  const { length } = table.names
  if (table.rowCount > 1 || length < MANY_COLUMNS || overrides.delimiter !== undefined)
    return undefined
  const code = 'one-row'
  const seen = `There are ${length.toLocaleString('en-US')} columns and ${table.rowCount ? 'one row' : 'no rows'}.`
  if (detected.type === 'json') {
    // The candidates come longest first.
    const likelier = detected.rootPaths?.find(({ rows = 2 }) => rows > 1)
    if (!likelier) return { code, message: `${seen} The rows may lie deeper in the document.` }
    const place = likelier.path ? JSON.stringify(likelier.path) : 'the document'
    return {
      code,
      message: `${seen} The entries of ${place} may be the rows.`,
      overrides: { rootPath: likelier.path },
      action: 'Read them as rows',
    }
  }
  if (detected.type !== 'csv') return undefined
  if (detected.header && table.rowCount > 0) return { code, message: seen }
  const lineEnd = detected.header
    ? LINE_ENDS.find((sign) => recurs(sign, table.names))
    : lineEndIn(table)
  if (lineEnd) {
    const message = `${seen} Its lines may end with ${JSON.stringify(lineEnd)}.`
    return { code, message, overrides: { lineEnd }, action: 'Break the lines there' }
  }
  const list = { lineEnd: detected.delimiter ?? ' ', delimiter: '', header: false }
  return {
    code,
    message: `${seen} The file may be a list.`,
    overrides: list,
    action: 'Read it as one column',
  }
}

function lineEndIn({ vectors }: Table): string | undefined {
  const cells = vectors.map((vector) => String(valueReader(vector)(0)))
  return LINE_ENDS.find((sign) => recurs(sign, cells))
}

/** Whether the sign is in every second, third… cell, where a row's last value meets the next one's first. */
function recurs(sign: string, cells: readonly string[]): boolean {
  const places = cells.slice(0, -1).flatMap((cell, at) => (cell.includes(sign) ? at : []))
  const [step] = places
  return (
    places.length > 1 &&
    step > 0 &&
    places.every((at, index) => at === step * (index + 1)) &&
    places.at(-1)! + step >= cells.length - 1
  )
}

function spoilingLine(
  { table, detected, warnings }: ReadResult,
  overrides: ReadOverrides,
): Warning | undefined {
  const mixed = warnings.filter(({ code, line }) => code === 'mixed-types' && line !== undefined)
  if (mixed.length === 0) return undefined
  const counts = new Map<number, number>()
  for (const { line } of mixed) counts.set(line!, (counts.get(line!) ?? 0) + 1)
  const [line, count] = [...counts].sort((a, b) => b[1] - a[1])[0]
  const headerRows = line - (detected.skipRows ?? 0)
  const isNext = headerRows === (detected.headerRows ?? 1) + 1
  const spoilsMost = count > 1 && 2 * count > table.names.length
  if (!spoilsMost && !(isNext && startsWithLabels(table))) return undefined
  const warning = {
    code: 'spoiling-line',
    message: `Line ${line} turns ${count} of the ${table.names.length} columns to text.`,
    line,
  }
  const words = table.vectors.filter(usualType).flatMap(wordsIn)
  if (words.length > 0 && words.every(isPlaceholder) && overrides.types !== 'text') {
    const missing = [...new Set([...(overrides.missing ?? []), ...words])]
    return { ...warning, overrides: { missing }, action: 'Read its texts as missing' }
  }
  const isData =
    words.some(isBound) ||
    table.vectors.some((vector) => vector.type !== 'text' && valueReader(vector)(0) !== null)
  if (detected.header && isNext && !isData && headerRows <= HEADER_LINES) {
    const lastText = Math.max(
      ...table.vectors.map((vector) => (usualType(vector) ? leadingTexts(vector) : 0)),
    )
    return {
      ...warning,
      overrides: { headerRows: headerRows + Math.max(0, lastText - 1) },
      action: 'Read it as part of the header',
    }
  }
  const types = table.vectors.flatMap((vector, at) => {
    const type = usualType(vector)
    return type ? [[table.names[at], type] as const] : []
  })
  if (types.length === 0 || overrides.types === 'text') return warning
  const likelier = { types: { ...Object.fromEntries(types), ...overrides.types } }
  return { ...warning, overrides: likelier, action: 'Read its texts as missing' }
}

/** Whether the first row is all words, one of them over codes such as `0400000US01`. */
function startsWithLabels({ vectors }: Table): boolean {
  const isOverCodes = (vector: Vector): boolean => {
    const [label, ...codes] = readValues(vector, 0, Math.min(vector.length, ROWS_INSPECTED))
    const hasDigit = (value: unknown): boolean => /\d/.test(String(value))
    return !usualType(vector) && !hasDigit(label) && codes.every(hasDigit)
  }
  return (
    vectors.every(
      (vector) =>
        vector.type === 'text' && kindOf(valueReader(vector)(0) as string | null) === 'text',
    ) && vectors.some(isOverCodes)
  )
}

function amountsAsText(
  { table, detected }: ReadResult,
  { types = {} }: ReadOverrides,
): Warning | undefined {
  if (detected.type !== 'csv' || types === 'text') return undefined
  const names = table.names.filter(
    (name, at) => !Object.hasOwn(types, name) && holdsAmounts(table.vectors[at]),
  )
  if (names.length === 0) return undefined
  return {
    code: 'currency-words',
    message: `Amounts with a currency in letters stay text, as in ${JSON.stringify(names[0])}.`,
    overrides: {
      types: { ...types, ...Object.fromEntries(names.map((name) => [name, 'number' as const])) },
    },
    action: 'Read them as numbers',
  }
}

function holdsAmounts(vector: Vector): boolean {
  if (vector.type !== 'text') return false
  const read = valueReader(vector)
  let currency: string | undefined
  for (let row = 0; row < Math.min(vector.length, ROWS_INSPECTED); row++) {
    const text = read(row) as string | null
    if (!text) continue
    const amount = splitAmount(text.trim())
    if (
      !amount ||
      (currency ??= amount.currency) !== amount.currency ||
      kindOf(amount.number) !== 'number'
    )
      return false
  }
  return currency !== undefined
}

function kindsIn(vector: Vector): (ColumnType | undefined)[] {
  const values =
    vector.type === 'text' ? readValues(vector, 0, Math.min(vector.length, ROWS_INSPECTED)) : []
  return values.map((value) => kindOf(value as string | null))
}

function wordsIn(vector: Vector): string[] {
  const values = readValues(vector, 0, Math.min(vector.length, ROWS_INSPECTED)) as (string | null)[]
  return values.flatMap((value) => (kindOf(value) === 'text' ? value!.trim() : []))
}

/** The type that most of a text column's first values have. Codes such as `007` have none. */
function usualType(vector: Vector): ColumnType | undefined {
  const kinds = kindsIn(vector).filter((kind) => kind !== undefined)
  const isCoded =
    kinds.length > 0 &&
    readValues(vector, 0, kinds.length).some((value) => /^0\d+$/.test(String(value)))
  return (['number', 'date', 'boolean'] as const).find(
    (type) => !isCoded && 2 * kinds.filter((kind) => kind === type).length > kinds.length,
  )
}

function leadingTexts(vector: Vector): number {
  return Math.min(
    HEADER_LINES,
    kindsIn(vector).findIndex((kind) => kind !== undefined && kind !== 'text'),
  )
}
