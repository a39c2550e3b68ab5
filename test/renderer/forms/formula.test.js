import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { FUNCTIONS, quoteName } from '../../../src-engine/formula/index.ts'
import { tokenize } from '../../../src-engine/formula/syntax/tokenize.ts'
import { suggest } from '../../../src-renderer/forms/formula/suggest.ts'
import {
  bracketed,
  enclosingFunction,
  namesIn,
  tokensOf,
} from '../../../src-renderer/forms/formula/tokens.ts'

const awkward = fc.string({ unit: fc.constantFrom(...'[]\'"() \na1.é😀\0') })
const completions = {
  functions: FUNCTIONS,
  columns: ['fare', 'fare_total', 'Tip amount', 'origin', 'year'].map((name) => ({
    name,
    type: 'number',
    written: quoteName(name),
  })),
}

/** `|` marks the caret. Gives the formula after Tab, or nothing if Tab would not complete. */
function complete(marked) {
  const formula = marked.replace('|', '')
  const { from, to, items, unfinished } = suggest(formula, marked.indexOf('|'), completions)
  return unfinished ? formula.slice(0, from) + items[0].insert + formula.slice(to) : undefined
}

describe('tokens', () => {
  test('cover any text exactly, so that the colours lie under the right letters', () => {
    fc.assert(
      fc.property(awkward, (text) => {
        expect(
          tokensOf(text)
            .map((token) => token.text)
            .join(''),
        ).toBe(text)
      }),
      { seed: 1 },
    )
  })

  test('a name in brackets is read back alike by the editor and the engine', () => {
    fc.assert(
      fc.property(awkward, (name) => {
        expect(namesIn(bracketed(name))).toEqual([name])
        expect(tokenize(bracketed(name))[0]).toMatchObject({ kind: 'column', text: name })
      }),
      { seed: 1 },
    )
  })

  test('names leave out functions, keywords and text', () => {
    expect(namesIn("round (a) > 1e3 AND [b c] in ('d')")).toEqual(['a', 'b c'])
  })

  test.each([
    ['round(abs(a), ', 'round'],
    ['if(a, (b + ', 'if'],
    ["upper(')' ", 'upper'],
    ['abs(a) + ', undefined],
  ])('after %j the function is %s', (formula, name) => {
    expect(enclosingFunction(formula, formula.length)).toBe(name)
  })
})

test.each([
  ['1 + FA|', '1 + fare'],
  ['amo|', '[Tip amount]'],
  ['[Tip a| + [fare]', '[Tip amount] + [fare]'],
  ['[Ti|x] + 1', '[Tip amount] + 1'],
  ['rou|', 'round('],
  ['rou|(fare)', 'round(fare)'],
  ['fare|', undefined],
  ['year|', undefined],
  ['[Tip amount]|', undefined],
  ['fare > 1 or|', undefined],
  ["'fa|", undefined],
  ['fare + |', undefined],
  ['zzz|', undefined],
])('Tab after %j gives %j', (marked, completed) => {
  expect(complete(marked)).toBe(completed)
})
