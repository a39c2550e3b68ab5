import { expect, test } from 'vitest'
import { DEFINITIONS } from '../../src-engine/formula/functions/catalogue.ts'
import { ZONE_FUNCTIONS } from '../../src-engine/formula/functions/zone-functions.ts'
import { NoExactForm, noExactForm } from '../../src-engine/steps/sql/dialect.ts'
import { DUCKDB } from '../../src-engine/steps/sql/dialects/duckdb/index.ts'
import { formulaSql } from '../../src-engine/steps/sql/formula-sql.ts'
import { sqlName } from '../../src-engine/steps/sql/quote.ts'

test.each(Object.entries({ DUCKDB }))('%s has a form for each formula function', (_, dialect) => {
  const rewritten = ZONE_FUNCTIONS.map(({ name }) => name)
  const needed = [...DEFINITIONS.keys()].filter((name) => !rewritten.includes(name))
  expect(Object.keys(dialect.functions).sort()).toEqual(needed.sort())
})

test('a function with no exact form gives up the whole formula, and is named', () => {
  const functions = { ...DUCKDB.functions, upper: () => noExactForm('upper case'), trim: undefined }
  const write = (formula) =>
    formulaSql({ ...DUCKDB, functions }, formula, [{ name: 't', type: 'text' }], sqlName)
  expect(() => write("t = '' or length(upper(t)) > 1")).toThrow(new NoExactForm('upper case'))
  expect(() => write('trim(t)')).toThrow(new NoExactForm('trim()'))
  expect(write("t = upper('a')")).toBe(`("t" = 'A')`)
})
