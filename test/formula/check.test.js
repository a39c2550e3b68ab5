import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import {
  checkFormula,
  computeVector,
  filterTable,
  quoteName,
  quoteText,
  quoteValue,
} from '../../src-engine/formula/index.ts'
import { executions, rowsOf, tableOf } from '../support/tables.js'

const [execution] = executions
const schema = [
  { name: 'fare_amount', type: 'number' },
  { name: 'Tip amount', type: 'number' },
  { name: 'zone', type: 'text' },
  { name: 'pickup', type: 'date' },
]

function mistakeIn(formula, wanted) {
  try {
    return checkFormula(formula, schema, wanted)
  } catch (error) {
    if (error.code !== 'formula') throw error
    return { message: error.message, place: formula.slice(...error.span) }
  }
}

test.each([
  ['fare_amuont > 0', 'fare_amuont', 'Did you mean fare_amount? (At character 1: fare_amuont)'],
  ['1 + tip_amount', 'tip_amount', 'Did you mean [Tip amount]?'],
  ['fare > 0', 'fare', 'Did you mean fare_amount?'],
  ['zone = Soho', 'Soho', 'Text goes in quotes'],
  ['Tip amount > 0', 'amount', 'goes in [brackets]'],
  ['"Tip amount" > 0', '"Tip amount"', 'For the column, write [Tip amount]'],
  ['rond(fare_amount)', 'rond', 'Did you mean round?'],
  ['startswith(zone, "a")', 'startswith', 'Did you mean starts_with?'],
  ['sum(fare_amount)', 'sum', 'one row at a time'],
  ['LOG(fare_amount)', 'LOG', 'log10()'],
  ['MOD(5, 2)', 'MOD', 'a % b'],
  ['TEXT(pickup, "yyyy")', 'TEXT(pickup, "yyyy")', 'format_date'],
  ['if(fare_amount = "", 1, 0)', '""', 'isblank()'],
  ["duration(zone) > '09:00'", "'09:00'", "duration('09:00')"],
  ['hour(duration(zone))', 'duration(zone)', 'floor(t / 3600)'],
  ["zone like 'a%'", 'like', 'contains()'],
  ['case when true then 1 end', 'when', 'if(test'],
  ['constructor(1)', 'constructor', 'no function'],
  ['round()', 'round()', 'Too few arguments. Write round(number, decimals?)'],
  ['abs(1, 2)', 'abs(1, 2)', 'Too many'],
  ['round(1, fare_amount)', 'fare_amount', 'cannot come from a column'],
  ['zone + 1', 'zone', 'must be a number, but this is text'],
  ['zone > 1', '1', 'must be text'],
  ['pickup - pickup', 'pickup', 'date_diff'],
  ['if(fare_amount, 1, 2)', 'fare_amount', 'true or false'],
  ["pickup > 'soon'", "'soon'", 'not a date'],
  ["pickup > '01/02/2020'", "'01/02/2020'", 'day or the month'],
  ["date_trunc('days', pickup)", "'days'", 'must be one of'],
  ["format_date(pickup, '%Q')", "'%Q'", '%Q is not a field'],
  ["regex_match(zone, '(a')", "'(a'", 'not a valid regular expression'],
  ["regex_match(zone, '(?=a)')", "'(?=a)'", 'not a valid regular expression'],
  ["regex_extract(zone, '(a)', 2)", '2', 'no group 2'],
  ["regex_replace(zone, 'a', '\\1')", "'\\1'", 'no group 1'],
  ['zone = null', 'null', 'isnull'],
  ['zone in ()', 'zone in ()', 'empty'],
  ['0 < fare_amount < 5', '<', 'chained'],
  ['true && false', '&', '"and"'],
  ["zone = 'Soho", "'Soho", 'no closing'],
  ['(1 + 2', '', 'Expected ")". (At the end of the formula)'],
  [' ', '', 'empty'],
])('%s is refused at the right place', (formula, place, message) => {
  expect(mistakeIn(formula)).toEqual({ place, message: expect.stringContaining(message) })
})

test('a filter must give true or false', () => {
  expect(mistakeIn('fare_amount', 'boolean').message).toContain('The formula must be true or false')
})

test('depth and size are bounded, but runs of "or" and lists are not depth', () => {
  for (const formula of [
    '('.repeat(1e5),
    '-'.repeat(1e5),
    `1${'+1'.repeat(1e5)}`,
    'abs('.repeat(1e5),
  ]) {
    expect(mistakeIn(formula).message).toContain('200 levels')
  }
  expect(mistakeIn(Array(20_000).fill('zone = zone').join(' or ')).message).toContain(
    '10,000 operations',
  )

  const nested = (start, test) => `${'('.repeat(60)}${start}${` ${test})`.repeat(60)}`
  expect(mistakeIn(nested('true', 'between false and true'))).toBe('boolean')
  expect(mistakeIn(nested("(zone = '')", 'in (isnull(zone), true)')).message).toContain(
    '10,000 operations',
  )

  const table = tableOf({
    names: ['n', 't'],
    types: ['number', 'text'],
    rows: [
      [-7, 'x7'],
      [0.5, 'y'],
      [null, null],
    ],
  })
  const many = Array.from({ length: 150_000 }, (_, index) => index)
  const kept = (formula) => rowsOf(filterTable(table, formula, executions[2]))
  expect(kept(`n in (${many.map((n) => -n).join(',')})`)).toEqual([[-7, 'x7']])
  expect(kept(`t not in (${many.map((n) => `'x${n}'`).join(',')})`)).toEqual([[0.5, 'y']])
  expect(
    kept(
      many
        .slice(0, 3000)
        .map((n) => `n = -${n}`)
        .join(' or '),
    ),
  ).toEqual([[-7, 'x7']])
  expect(kept(`${'abs('.repeat(195)}n${')'.repeat(195)} = 7`)).toEqual([[-7, 'x7']])
})

test('any name, text, number and date can be quoted', () => {
  const awkward = fc.constantFrom(
    '[',
    ']',
    "'",
    '"',
    '\\',
    ' ',
    '\n',
    '\0',
    'and',
    'NULL',
    '__proto__',
    'é',
    '🐙',
    '1',
    'a',
  )
  const texts = fc.string({ unit: awkward, maxLength: 4 })
  const dates = fc.date({ noInvalidDate: true }).map(Number)
  fc.assert(
    fc.property(texts, texts, fc.double({ noNaN: true }), dates, (name, text, number, date) => {
      const table = tableOf({ names: [name], types: ['text'], rows: [[text], [`${text}!`]] })
      const valueOf = (formula) => readValues(computeVector(table, formula, execution))[0]
      expect(
        rowsOf(filterTable(table, `${quoteName(name)} = ${quoteText(text)}`, execution)),
      ).toEqual([[text]])
      expect(valueOf(quoteValue(number, 'number'))).toBe(number + 0)
      expect(valueOf(quoteValue(date, 'date'))).toBe(date)
    }),
    { seed: 1, numRuns: 300 },
  )
})

test('random runs of tokens give a type or a formula error, never anything else', () => {
  const tokens =
    "zone pickup fare_amount ( ) ( ) , , ' [ ] 1 'a' null - ^ = < not in and is between if round concat date ? \ud800".split(
      ' ',
    )
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...tokens), { maxLength: 8 }), (list) => {
      const outcome = mistakeIn(list.join(' '))
      expect(outcome.message ?? outcome).not.toMatch(/undefined|\[object/)
    }),
    { seed: 2, numRuns: 5000 },
  )
})
