import { parse } from 'node:path'
import { noExactForm, type AggregateForm, type Dialect } from '../../dialect.ts'
import { sqlName } from '../../quote.ts'
import { STANDARD_AGGREGATES, STANDARD_FORMS } from '../standard.ts'
import { conversionForms } from './conversions.ts'
import { dateForms } from './dates.ts'
import { NUMBER_FORMS } from './decimals.ts'
import type { Lessons } from './doubts.ts'
import { SQL_TYPES, sqlValue } from './literals.ts'
import { trinoOperation } from './operations.ts'
import { PATTERN_FORMS } from './patterns.ts'
import { routinesFor } from './routines.ts'
import { LONG_SUM, totalForm } from './sums.ts'
import { textForms } from './texts.ts'

const TABLE_NOTE = 'The query reads a table named after the file. Put your own in its place.'

export function trinoDialect(lessons: Lessons): Dialect {
  const picked = (pick: string): AggregateForm => {
    return ({ value }, over, row) => `${pick}(${value}, IF(${value} IS NOT NULL, ${row}))${over}`
  }
  return {
    types: SQL_TYPES,
    literal: sqlValue,
    functions: {
      ...STANDARD_FORMS,
      coalesce: (args) => (args.length > 1 ? `coalesce(${args.join(', ')})` : args[0]),
      ...NUMBER_FORMS,
      ...textForms(lessons),
      ...PATTERN_FORMS,
      ...dateForms(lessons),
      ...conversionForms(lessons),
    },
    aggregates: {
      ...STANDARD_AGGREGATES,
      sum: totalForm('sum', lessons),
      mean: totalForm('mean', lessons),
      first: picked('min_by'),
      last: picked('max_by'),
      median: () => noExactForm('a median'),
      mode: () => noExactForm('a mode'),
      std: () => noExactForm('a standard deviation'),
      var: () => noExactForm('a variance'),
    },
    percentile: () => noExactForm('a percentile'),
    fences: () => noExactForm('quartiles'),
    binOfWidth: () => noExactForm('bins of equal width'),
    lastPresent: (value) => `last_value(${value}) IGNORE NULLS`,
    naturalKeys: (values) => `ARRAY[${values.map((value) => `natural_key(${value})`).join(', ')}]`,
    // Trino would put -0 before 0.
    sortKey: (value, type) => (type === 'number' ? `${value} + 0e0` : value),
    instant: (date) => `with_timezone(${date}, 'UTC')`,
    source({ path, columns }, { names }) {
      const values = columns.map(
        ({ name, type }) => `CAST(${sqlName(name)} AS ${SQL_TYPES[type]}) AS ${names.column(name)}`,
      )
      const table = sqlName(parse(path).name)
      return {
        select: `SELECT 0 AS ${names.row}, ${values.join(', ')}\n  FROM ${table}`,
        note: TABLE_NOTE,
      }
    },
    preamble: routinesFor,
    operation: trinoOperation,
    isOrdered: (operations) => operations.some(({ verb }) => verb === 'sort'),
    ending: '',
  }
}

/** For a query that is copied, and so cannot be written again when it meets a long number. */
export const TRINO: Dialect = trinoDialect(new Set([LONG_SUM]))
