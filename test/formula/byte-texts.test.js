import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { schemaOf } from '../../src-engine/columns/schema.ts'
import { compileFormula } from '../../src-engine/formula/check.ts'
import { computeVector, filterTable, quoteValue } from '../../src-engine/formula/index.ts'
import { patternProblem } from '../../src-engine/formula/functions/pattern.ts'
import { evaluatorOf } from '../../src-engine/formula/run/evaluate.ts'
import { executions, indexedTableOf, seededRandom, tableOf } from '../support/tables.js'

const ROUNDS = Number(process.env.OCTOPUS_TEST_ROUNDS ?? 1)
const random = seededRandom(5)
const ASCII = [...'aaabbB1 ,.-_\t\n\0@[`{Zk']
const OTHERS = [...'éÉßİıΣςſ\u212aȺⱥ日🐙𐐀𐐨\u00a0\u2003\u200b\u3000\ufeff\u0085']
const word = (letters, length) =>
  Array.from({ length }, () => letters[Math.floor(random() * letters.length)]).join('')

const plainOf = (rows) => ({ names: ['t', 'u'], types: ['text', 'text'], rows })
const tablesOf = (letters) => {
  const cell = (row) => (random() < 0.05 ? null : word(letters, row % 4 ? row % 7 : row % 53))
  const plain = plainOf(Array.from({ length: 150 }, (_, row) => [cell(row), cell(row >> 1)]))
  return [tableOf(plain), indexedTableOf(plain)]
}
const tables = [...tablesOf(ASCII), ...tablesOf([...ASCII, ...OTHERS])]
const quote = (text) => quoteValue(text, 'text')

/** The functions on strings are the definition, and other tests compare them with DuckDB. */
function expectAsOnStrings(formula, table) {
  const expression = compileFormula(formula, schemaOf(table))
  const evaluate = evaluatorOf(expression, { table, onStrings: true })
  const values = evaluate({ from: 0, count: table.rowCount, positions: undefined })
  const expected = Array.from(values.slice(0, table.rowCount), (value) => {
    if (value === null || Number.isNaN(value)) return null
    return expression.type === 'boolean' ? value === 1 : value
  })
  expect(readValues(computeVector(table, formula, executions[0])), formula).toEqual(expected)
  if (expression.type !== 'boolean') return
  const { rowCount } = filterTable(table, `u > 'a' and ${formula}`, executions[0])
  const others = readValues(computeVector(table, "u > 'a'", executions[0]))
  expect(rowCount, formula).toBe(expected.filter((value, row) => value && others[row]).length)
}

const part = fc
  .constantFrom('', 'a', 'aa', 'ab', ',', ' ', 'é', '🐙', 'k', 'a long replacement')
  .map(quote)
const count = fc.constantFrom(-3, 0, 0.5, 1, 2, 3.7, 15, 16, 17, 33, 1e12)
const call = (name, ...args) => fc.tuple(...args).map((each) => `${name}(${each.join(', ')})`)
const { text } = fc.letrec((tie) => ({
  text: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('t', 'u'),
    ...['lower', 'upper', 'trim', 'trim_start', 'trim_end'].map((name) => call(name, tie('text'))),
    ...['left', 'right'].map((name) => call(name, tie('text'), count)),
    call('substring', tie('text'), count, count),
    call('replace', tie('text'), part, part),
    call('split', tie('text'), part, fc.integer({ min: -3, max: 3 })),
    call('concat', tie('text'), part, tie('text')),
  ),
}))

test('text functions give on bytes what they give on strings', () => {
  const formulas = fc.oneof(
    { arbitrary: text, weight: 6 },
    call('length', text),
    call('isnull', text),
    ...['contains', 'find', 'ends_with'].map((name) => call(name, text, fc.oneof(part, text))),
    fc.tuple(text, fc.constantFrom('=', '<'), fc.oneof(part, text)).map((each) => each.join(' ')),
    text.map((each) => `${each} in ('a', 'b', '')`),
  )
  fc.assert(
    fc.property(formulas, fc.constantFrom(...tables), (formula, table) =>
      expectAsOnStrings(formula, table),
    ),
    { seed: 1, numRuns: 400 * ROUNDS },
  )
})

test('regular expressions do too', () => {
  const atom = fc.constantFrom(
    ...String.raw`a a b B k . \. \s \S \d \w \W \p{L} \p{Lu} [^\x00-\x7F] \xe9 [ab] [^a] [^é] é ς 𐐀 🐙`.split(
      ' ',
    ),
  )
  const times = fc.constantFrom(
    '',
    '',
    '',
    '*',
    '+',
    '?',
    '*?',
    '+?',
    '??',
    '{2}',
    '{1,}',
    '{0,2}?',
  )
  const joined = (...parts) => fc.tuple(...parts).map((each) => each.join(''))
  const { choice } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: joined(atom, times), weight: 5 },
      fc.constantFrom('^', '$', '\\b', '|'),
      {
        arbitrary: joined(
          fc.constantFrom('(', '(', '(?:'),
          tie('choice'),
          fc.constantFrom(')', ')', ')?', ')??'),
        ),
        weight: 2,
      },
    ),
    choice: fc.array(tie('term'), { maxLength: 3 }).map((terms) => terms.join('')),
  }))
  const patterns = joined(fc.constantFrom('', '', '(?i)'), choice).filter(
    (source) => !patternProblem(source),
  )
  fc.assert(
    fc.property(patterns, fc.constantFrom(...tables), (source, table) => {
      expectAsOnStrings(`regex_match(t, ${quote(source)})`, table)
      const groups = source.match(/\((?!\?)/g)?.length ?? 0
      for (const group of new Set([0, Math.min(1, groups), Math.min(9, groups)])) {
        expectAsOnStrings(`regex_extract(t, ${quote(source)}, ${group})`, table)
      }
      const other = `<\\${Math.min(1, groups)}\\\\é\\${Math.min(9, groups)}\\0>`
      for (const replacement of ['', other])
        expectAsOnStrings(`regex_replace(t, ${quote(source)}, ${quote(replacement)})`, table)
    }),
    { seed: 1, numRuns: 200 * ROUNDS },
  )
})

test.each([
  'upper(t)',
  "replace(t, 'a', '0123456789')",
  'concat(t, u, t)',
  '1 + length(lower(t))',
  "contains(lower(t), 'éé')",
  "regex_extract(left(t, 300), '(.*)!', 1)",
  "regex_match(left(t, 300), '.*1$')",
  `concat(${Array(40).fill('left(t, 1)')})`,
])('%s takes texts that fill the room, and longer ones', (formula) => {
  const long = (row) => word([...'aaé1Ⱥ'], 100).repeat(row === 20 ? 9000 : row % 9 ? 50 : 1500)
  const rows = Array.from({ length: 40 }, (_, row) => [row === 7 ? null : long(row), `b${row}`])
  expectAsOnStrings(formula, indexedTableOf(plainOf(rows)))
})
