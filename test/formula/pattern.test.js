import fc from 'fast-check'
import { RE2JS } from 're2js'
import { expect, test } from 'vitest'
import { compilePattern, escapePattern } from '../../src-engine/formula/functions/pattern.ts'

const pieces = [
  ...String.raw`a b B . \. \- \s \S \d \w \W \b \pL \p{Lu} \x41 [^\x00-\x7F] \xe9 [ab] [^a] [a\-] [\s] [] [[:alpha:]] ] ( ( ) ) (?: | * + ? *? {2} {1,} { ^ $ 🐙 \1 (?=`.split(
    ' ',
  ),
  ' ',
]
const texts = fc.string({ unit: fc.constantFrom(...'aabB1 .-]\n\r\u00a0é🐙'), maxLength: 6 })

function firstMatch(compile) {
  try {
    return compile()
  } catch {
    return 'invalid'
  }
}

test('a pattern means what it does in RE2, whichever engine runs it', () => {
  const patterns = fc.tuple(
    fc.constantFrom('', '(?i)'),
    fc.array(fc.constantFrom(...pieces), { maxLength: 5 }),
  )
  fc.assert(
    fc.property(patterns, texts, ([flag, list], text) => {
      const source = flag + list.join('')
      const expected = firstMatch(() => {
        const matcher = RE2JS.compile(source).matcher(text)
        return matcher.find() ? matcher.group() : undefined
      })
      expect(firstMatch(() => compilePattern(source).finder(text)(0)?.groups[0])).toBe(expected)
    }),
    { seed: 1, numRuns: 4000 },
  )
})

test.each(['^(a+)+$', '^(a|a)*$', '.*.*.*.*.*.*b', `${'a?'.repeat(50)}${'a'.repeat(50)}b`])(
  '%s, which a backtracking search would never finish, gives its answer',
  (source) => expect(compilePattern(source).test(`${'a'.repeat(3000)}!`)).toBe(false),
)

test('escaped text matches itself', () => {
  fc.assert(
    fc.property(fc.string(), (text) => compilePattern(`^${escapePattern(text)}$`).test(text)),
    { seed: 1 },
  )
})
