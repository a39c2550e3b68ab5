import { expect, test } from 'vitest'
import {
  guessRowSplit,
  guessUnpivot,
} from '../../../../src-renderer/features/editors/reshape/guess-shape.ts'

/** A name that ends in a colon is a text column. */
const columnsOf = (names) =>
  names.split(',').map((name) => ({ name, type: name.endsWith(':') ? 'text' : 'number' }))

test.each([
  ['id,land:,1990,1991,Total', '1990,1991', 'year'],
  ['land:,1990 [YR1990],1991 [YR1991]', '1990 [YR1990],1991 [YR1991]', 'year'],
  ['id,1974,1975,1976,TQ,1977,1978', '1974,1975,1976,TQ,1977,1978', 'year'],
  ['market:,margin,Jan,Feb,March,Total', 'Jan,Feb,March', 'month'],
  ['lat,long,1/22/20,1/23/20', '1/22/20,1/23/20', 'period'],
  ['song:,time,wk1,wk2,wk10', 'wk1,wk2,wk10', 'name'],
  ['id,religion:,low,middle,high,note:', 'low,middle,high', 'name'],
  ['a:,b:', 'a:', 'name'],
])('of %s, %s are proposed for rows', (names, chosen, name) => {
  const columns = columnsOf(names)
  expect(guessUnpivot(columns, columns[0])).toEqual({ columns: chosen.split(','), name })
})

test.each([
  [['New York', 'Los Angeles', 'San Jose', 'El Paso, Reno', null], ','],
  [['Doe, J; Roe, K', 'Poe, E'], ';'],
  [['a b', 'c'], ' '],
  [['[1, 2]', '["a"]', ''], undefined],
  [['[draft] a|b'], '|'],
])('%j is split at %j', (values, separator) => {
  expect(guessRowSplit(values).separator).toBe(separator)
})
