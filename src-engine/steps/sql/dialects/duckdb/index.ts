import type { Dialect } from '../../dialect.ts'
import { each, sameCall, STANDARD_FORMS } from '../standard.ts'
import { CELL_FORMS } from './cells.ts'
import { CONVERSION_FORMS } from './conversions.ts'
import { DATE_FORMS } from './dates.ts'
import { macrosFor } from './decimals.ts'
import { SQL_TYPES, sqlValue } from './literals.ts'
import { naturalKeysSql } from './natural-keys.ts'
import { NUMBER_FORMS } from './numbers.ts'
import { sourceSql } from './source.ts'
import { starSql } from './star.ts'
import { AGGREGATE_FORMS, binOfWidthSql, fencesSql, percentileForm } from './statistics.ts'
import { TEXT_FORMS } from './texts.ts'
import { ZONE_FORMS } from './zones.ts'

export const DUCKDB: Dialect = {
  types: SQL_TYPES,
  literal: sqlValue,
  functions: {
    ...STANDARD_FORMS,
    ...each('least greatest', sameCall),
    ...NUMBER_FORMS,
    ...TEXT_FORMS,
    ...DATE_FORMS,
    ...ZONE_FORMS,
    ...CONVERSION_FORMS,
  },
  aggregates: AGGREGATE_FORMS,
  percentile: percentileForm,
  fences: fencesSql,
  binOfWidth: binOfWidthSql,
  lastPresent: (value) => `last_value(${value} IGNORE NULLS)`,
  naturalKeys: naturalKeysSql,
  fail: (message) => `error(${message})`,
  instant: (date) => `timezone('UTC', ${date})`,
  cells: CELL_FORMS,
  star: starSql,
  source: sourceSql,
  preamble: macrosFor,
}
