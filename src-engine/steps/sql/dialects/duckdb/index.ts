import type { Dialect } from '../../dialect.ts'
import { each, sameCall, STANDARD_FORMS } from '../standard.ts'
import { CONVERSION_FORMS } from './conversions.ts'
import { DATE_FORMS } from './dates.ts'
import { macrosFor } from './decimals.ts'
import { SQL_TYPES, sqlValue } from './literals.ts'
import { NUMBER_FORMS } from './numbers.ts'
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
  preamble: macrosFor,
}
