import { MISSING_WORDS } from '../../../../columns/parse/parse-word.ts'
import { columnNamed, namesOf } from '../../../../columns/schema.ts'
import type { ColumnType } from '../../../../columns/vector.ts'
import { readingFormula } from '../../../../formula/index.ts'
import type { PlannedSource } from '../../../pipeline.ts'
import type { NameScope } from '../../dialect.ts'
import { formulaOfValue } from '../../formula-sql.ts'
import { sqlText } from '../../quote.ts'
import { sqlTextAsDate, sqlTextAsNumber } from './conversions.ts'
import { SQL_TYPES } from './literals.ts'

/** Warnings about things that the options of `read_csv` can say too. */
const HARMLESS = new Set([
  'mixed-types',
  'title-lines',
  'totals-row',
  'long-decimals',
  'zeros-lost',
  'one-column',
  'one-row',
  'currency-words',
  'joined-lines',
  'spoiling-line',
])
const CONVERT_NOTE =
  'DuckDB does not read this file as Octopus does, so the query reads a Parquet copy beside it. ' +
  'Make that with "octopus convert", or export the table without its steps.'
const COMBINE_NOTE =
  'DuckDB does not unpack or combine files as Octopus does, so the query reads a Parquet copy of the table. ' +
  'Make that with "octopus convert", or export the table without its steps.'

export function sourceSql(
  source: PlannedSource,
  scope: NameScope,
): { select: string; note?: string } {
  if (source.detected.files || source.detected.compression === 'zip') {
    // Beside the folder, so that the copy is not taken for one of its files.
    const copy = `${source.path.replace(/[\\/][^\\/]*[*?].*$/, '')}.parquet`
    return { select: parquetSql(copy, source, scope), note: COMBINE_NOTE }
  }
  if (source.detected.type === 'csv' && isPlainCsv(source)) return { select: csvSql(source, scope) }
  if (source.detected.type === 'parquet') return { select: parquetSql(source.path, source, scope) }
  return { select: parquetSql(`${source.path}.parquet`, source, scope), note: CONVERT_NOTE }
}

function isPlainCsv({ detected, overrides, warnings }: PlannedSource): boolean {
  const { split, comment, table, headerRows, rowNames, missing, dropTotals, spellings } = detected
  // DuckDB keeps neither an apostrophe inside quotes nor a space in the delimiter as we do.
  const isLoose =
    overrides.rules !== 1 && (detected.quote === "'" || /. $/.test(detected.delimiter ?? ''))
  return (
    ![
      split,
      comment,
      table,
      headerRows,
      rowNames,
      missing,
      dropTotals,
      spellings,
      isLoose,
      overrides.lineEnd,
      overrides.yearFirst,
    ].some(Boolean) &&
    /^utf-?8$/i.test(detected.encoding ?? 'utf-8') &&
    warnings.every(({ code }) => HARMLESS.has(code))
  )
}

function csvSql(source: PlannedSource, scope: NameScope): string {
  const { names } = scope
  const { path, detected } = source
  const {
    delimiter = ',',
    quote = '"',
    header = true,
    skipRows = 0,
    decimal = '.',
    dayFirst,
  } = detected
  const all = namesOf(source.columns)
  const options = [
    sqlPath(path),
    `delim = ${sqlText(delimiter)}, quote = ${sqlText(quote)}, escape = ${sqlText(detected.escape === 'backslash' ? '\\' : quote)}`,
    `header = ${header}, skip = ${skipRows}${detected.compression ? ", compression = 'gzip'" : ''}`,
    'auto_detect = false, allow_quoted_nulls = false, strict_mode = false',
    `columns = {${all.map((name) => `${sqlText(names.plain(name))}: 'VARCHAR'`).join(', ')}}`,
  ]
  const readers: Readonly<Record<ColumnType, (text: string) => string>> = {
    text: (text) => text,
    number: (text) => orFail(sqlTextAsNumber(text, decimal), text),
    date: (text) => orFail(sqlTextAsDate(text, dayFirst ? 1 : 0), text),
    boolean: (text) => orFail(`try_cast(trim(${text}) AS BOOLEAN)`, text),
  }
  const numbered = new Map(
    all.flatMap((name) => {
      const text = names.column(name)
      const date = numberedDateSql(source, name, text, scope)
      return date ? [[name, `${orFail(date, text)} AS ${text}`]] : []
    }),
  )
  const columns = Object.entries(readers).flatMap(([type, read]) => {
    const ofType = all.filter(
      (name, index) => source.columns[index].type === type && !numbered.has(name),
    )
    return ofType.length > 0
      ? read(`COLUMNS([${ofType.map((name) => sqlText(names.plain(name))).join(', ')}])`)
      : []
  })
  const select = `SELECT ${[`row_number() OVER () AS ${names.row}`, ...columns, ...numbered.values()].join(',\n    ')}`
  return `${select}\n  FROM read_csv(${options.join(',\n    ')})\n  WHERE coalesce(${all.map((name) => names.column(name)).join(', ')}) IS NOT NULL`
}

/** Nothing unless the column has a reading in `dateReadings`. */
function numberedDateSql(
  { overrides, columns }: PlannedSource,
  name: string,
  text: string,
  { dialect }: NameScope,
): string | undefined {
  const { dateReadings = {}, dayFirst } = overrides
  if (columnNamed(columns, name).type !== 'date' || !Object.hasOwn(dateReadings, name))
    return undefined
  const formula = readingFormula('x', 'text', dateReadings[name], dayFirst)
  return formulaOfValue(dialect, formula, text, 'text')
}

/** A spelling that only our reader knows must stop the query, not turn into a missing value. */
function orFail(converted: string, text: string): string {
  const missing = ['', ...MISSING_WORDS].map(sqlText).join(', ')
  return `coalesce(${converted},\n      CASE WHEN trim(${text}) NOT IN (${missing}) THEN error('Cannot read the value ' || ${text}) END)`
}

function parquetSql(path: string, source: PlannedSource, scope: NameScope): string {
  const { names } = scope
  const { types = {}, dayFirst } = source.overrides
  const columns = source.columns.map(({ name, type }, index) => {
    const value = `#${index + 1}`
    const isChosen = types === 'text' || Object.hasOwn(types, name)
    // A cast would give an instant as the time of the session's zone.
    let typed = `${value}::${SQL_TYPES[type]}`
    if (type === 'date') {
      typed = isChosen
        ? sqlTextAsDate(`${value}::VARCHAR`, dayFirst ? 1 : 0)
        : `date_trunc('millisecond', make_timestamp(epoch_us(${value})))`
    } else if (type === 'text' && isChosen) {
      const time = `strftime(timezone('UTC', ${typed}::TIMESTAMPTZ), '%Y-%m-%dT%H:%M:%S.%f')`
      const iso = String.raw`regexp_replace(${time}, '\.?(000)+$', '') || 'Z'`
      typed = `CASE typeof(${value}) WHEN 'TIMESTAMP WITH TIME ZONE' THEN ${iso} ELSE ${typed} END`
    }
    return `${numberedDateSql(source, name, `${value}::VARCHAR`, scope) ?? typed} AS ${names.column(name)}`
  })
  return `SELECT row_number() OVER () AS ${names.row},\n    ${columns.join(', ')}\n  FROM read_parquet(${sqlPath(path)})`
}

/** DuckDB takes a path for a pattern. */
function sqlPath(path: string): string {
  return `${sqlText(path.replace(/[*?[]/g, '[$&]'))}, hive_partitioning = false`
}
