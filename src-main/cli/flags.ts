import { InvalidArgumentError, Option, type Command } from 'commander'
import { DATE_READINGS, type DateReading } from '../../src-engine/columns/date-readings.ts'
import { MONTH_LANGUAGES } from '../../src-engine/columns/parse/month-names.ts'
import type { ColumnType } from '../../src-engine/columns/vector.ts'
import type { ReadOverrides } from '../../src-engine/io/read-options.ts'
import { OUTPUT_FORMATS, type WriteOptions } from '../../src-engine/io/write-options.ts'
import { defaultExecution, type Execution } from '../../src-engine/runtime/execution.ts'
import { MAX_THREADS } from '../../src-engine/runtime/pool.ts'

export interface ReadFlags extends ReadOverrides {
  readonly threads?: number
  readonly quiet?: boolean
}

/** `header` and `delimiter` are the reader's, so the writer's have other names. */
export interface WriteFlags extends Omit<WriteOptions, 'header' | 'delimiter'> {
  readonly outHeader?: boolean
  readonly outDelimiter?: string
}

const COLUMN_TYPES: readonly string[] = ['number', 'text', 'date', 'boolean']

export function addReadFlags(command: Command): Command {
  return command
    .addOption(
      choice('--type <format>', 'read as this format', ['csv', 'json', 'xlsx', 'parquet', 'arrow']),
    )
    .option('--delimiter <character>', 'between fields; "tab" for a tab', delimiter)
    .option('--quote <character>', 'around fields; "" for none')
    .addOption(choice('--escape <way>', 'of a quote inside quotes', ['double', 'backslash']))
    .option('--line-end <text>', 'also ends a line')
    .option('--encoding <name>', 'such as utf-8, windows-1252 or shift_jis')
    .option('--header', 'the first row holds the names')
    .option('--no-header', 'the first row is data')
    .option('--skip-rows <count>', 'lines to skip above the header', wholeNumber(0))
    .addOption(
      choice('--split <way>', 'how cells are found', ['delimiter', 'spaces', 'fixed', 'drawn']),
    )
    .option('--widths <list>', 'of fixed-width columns, such as 10,4,8', (text) =>
      list(text).map(wholeNumber(1)),
    )
    .option('--comment <character>', 'starts a comment line; "" for none')
    .option(
      '--table <number>',
      'which of several tables, from 1; 0 reads them as one',
      wholeNumber(0),
    )
    .option('--header-rows <count>', 'rows of the header, with any units', wholeNumber(1))
    .option('--row-names', 'the header lacks a name for the first column')
    .option('--no-row-names', 'the header starts at the first column')
    .option('--missing <word>', 'also stands for a missing value; may be repeated', collect)
    .option('--drop-totals', 'leave out a last row of sums')
    .option('--no-drop-totals', 'keep a last row of sums, without a warning')
    .option('--drop-report-lines', 'skip a repeated header and a closing count of rows')
    .option('--no-drop-report-lines', 'keep them as rows')
    .addOption(choice('--month-language <code>', 'of the names of months', MONTH_LANGUAGES))
    .option('--trailing-minus', '5- is a negative number')
    .option('--no-trailing-minus', '5- is text')
    .option('--unwrap', '="007" is the text inside')
    .option('--no-unwrap', '="007" stays as it is written')
    .addOption(choice('--decimal <mark>', 'the decimal mark', ['.', ',']))
    .option('--day-first', '01/02/2024 is the 1st of February')
    .option('--no-day-first', '01/02/2024 is January the 2nd')
    .option('--year-first', '24/01/15 is the 15th of January 2024')
    .option('--types <types>', '"text", or such as zip=text,born=date; may be repeated', types)
    .option(
      '--date-readings <reading>',
      'numbers as dates, such as day=yyyymmdd; may be repeated',
      dateReadings,
    )
    .option('--sheet <sheet>', "a sheet's name, or its position from 0 as #0", sheet)
    .option('--root-path <path>', 'JSON: the keys that lead to the rows, such as data.items')
    .addOption(
      choice('--json-layout <layout>', "JSON: an object's members are columns, rows, or one row", [
        'indexed',
        'keyed',
        'object',
      ]),
    )
    .option('--member <name>', 'the only file to read of a zip or a folder')
    .option('--rules <release>', '1 guesses as the first release did', wholeNumber(1, 1))
    .option(
      '--threads <count>',
      'threads to use (default: one for each core)',
      wholeNumber(1, MAX_THREADS),
    )
    .option('-q, --quiet', 'no progress bar, warnings or summary')
}

export function addWriteFlags(command: Command): Command {
  return command
    .addOption(choice('--format <format>', 'write this format', Object.keys(OUTPUT_FORMATS)))
    .option('--decimals <count>', 'round to this many digits after the point', wholeNumber(0))
    .option('--out-delimiter <character>', 'CSV: in place of the comma', delimiter)
    .option('--no-out-header', 'CSV, TSV: leave out the line of names')
    .option(
      '--no-escape-formulas',
      'CSV, TSV: no apostrophe before text that a spreadsheet could run',
    )
    .option('--for-excel', 'CSV, TSV: add a byte-order mark and guard more text')
    .addOption(
      choice('--layout <layout>', 'JSON: an array of objects, or an object of arrays', [
        'records',
        'columns',
      ]),
    )
    .option('--name <name>', "SQL: the table's name; xlsx: the sheet's")
    .option('--statements <list>', 'SQL: some of create,insert,update', list)
    .option('--keys <list>', 'SQL: the columns by which update finds a row', list)
    .addOption(choice('--dialect <dialect>', 'SQL: how to quote', ['standard', 'mysql']))
}

/** Only the overrides that were given, so that they can be laid over a recipe's. */
export function overridesOf(flags: ReadFlags): ReadOverrides {
  const { type, delimiter, quote, encoding, header, skipRows, decimal, dayFirst, types, sheet } =
    flags
  const all = {
    type,
    delimiter,
    quote,
    encoding,
    header,
    skipRows,
    decimal,
    dayFirst,
    types,
    sheet,
    rootPath: flags.rootPath,
    split: flags.split,
    widths: flags.widths,
    comment: flags.comment,
    table: flags.table,
    headerRows: flags.headerRows,
    rowNames: flags.rowNames,
    missing: flags.missing,
    dropTotals: flags.dropTotals,
    dropReportLines: flags.dropReportLines,
    escape: flags.escape,
    lineEnd: flags.lineEnd,
    monthLanguage: flags.monthLanguage,
    yearFirst: flags.yearFirst,
    dateReadings: flags.dateReadings,
    trailingMinus: flags.trailingMinus,
    unwrap: flags.unwrap,
    jsonLayout: flags.jsonLayout,
    member: flags.member,
    rules: flags.rules,
  }
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined))
}

export function writeOptionsOf(flags: WriteFlags): WriteOptions {
  const { format, decimals, escapeFormulas, forExcel, layout, name, statements, keys, dialect } =
    flags
  const renamed = { header: flags.outHeader, delimiter: flags.outDelimiter }
  return {
    format,
    decimals,
    escapeFormulas,
    forExcel,
    layout,
    name,
    statements,
    keys,
    dialect,
    ...renamed,
  }
}

export function executionOf({ threads = defaultExecution.threads }: ReadFlags): Execution {
  return { ...defaultExecution, threads }
}

function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices)
}

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`
    throw new InvalidArgumentError(`Give a whole number, ${range}.`)
  }
}

function delimiter(text: string): string {
  return text === 'tab' || text === '\\t' ? '\t' : text
}

export function distance(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text)) && Number(text) >= 0) return Number(text)
  throw new InvalidArgumentError('It must be a number from 0.')
}

export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text]
}

function list(text: string): string[] {
  return text.split(',')
}

function sheet(text: string): string | number {
  return /^#\d+$/.test(text) ? Number(text.slice(1)) : text
}

function dateReadings(
  text: string,
  earlier: ReadOverrides['dateReadings'],
): ReadOverrides['dateReadings'] {
  const [, name, reading] = /^(.+)=(\w+)$/s.exec(text) ?? []
  if (DATE_READINGS.includes(reading as DateReading))
    return { ...earlier, [name]: reading as DateReading }
  throw new InvalidArgumentError(`Give name=reading, with one of ${DATE_READINGS.join(', ')}.`)
}

function types(text: string, earlier: ReadOverrides['types']): ReadOverrides['types'] {
  if (text === 'text' && typeof earlier !== 'object') return text
  // A name may itself hold commas and equals signs, so each ends only at `=type`.
  const pairs = [...text.matchAll(new RegExp(`(.+?)=(${COLUMN_TYPES.join('|')})(?:,|$)`, 'gsy'))]
  if (earlier === 'text' || pairs.length === 0 || pairs.map(([pair]) => pair).join('') !== text) {
    throw new InvalidArgumentError(
      `Give either "text" for every column, or name=type, with the types ${COLUMN_TYPES.join(', ')}.`,
    )
  }
  return {
    ...earlier,
    ...Object.fromEntries(pairs.map(([, name, type]) => [name, type as ColumnType])),
  }
}
