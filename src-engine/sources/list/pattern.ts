// Patterns of file names: `*`, `?`, `[a-z]`, `[!a]`, `{a,b}`, and `**` for any depth of folders.
import { OctopusError } from '../../runtime/errors.ts'

const MAX_ALTERNATIVES = 1000
const BRACES = /\{([^{}]*,[^{}]*)\}/
const TOKEN = /\[[!^]?.[^\]]*\]|./gsu

export function hasWildcards(text: string): boolean {
  return /[*?]|\[.+\]/.test(text) || BRACES.test(text)
}

/** A test of one name in a path. Its time is at most the product of the two lengths. */
export function nameMatcher(pattern: string): (name: string) => boolean {
  const alternatives = expand(pattern.normalize()).map((each) =>
    (each.match(TOKEN) ?? []).map(testOf),
  )
  return (name) => alternatives.some((tests) => matches(tests, [...name.normalize()]))
}

function expand(pattern: string): string[] {
  const all = new Set([pattern])
  for (const each of all) {
    const braces = BRACES.exec(each)
    if (!braces) continue
    all.delete(each)
    for (const choice of braces[1].split(',')) all.add(each.replace(braces[0], () => choice))
    if (all.size > MAX_ALTERNATIVES) {
      throw new OctopusError('limit', `The pattern ${pattern} has too many alternatives.`)
    }
  }
  return [...all]
}

type Test = '*' | ((character: string) => boolean)

function testOf(token: string): Test {
  if (token === '*') return token
  if (token === '?') return () => true
  if (token.length < 3) return (character) => character === token
  const negated = token.length > 3 && /^.[!^]/.test(token)
  const ranges = [...token.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)]
  return (character) =>
    negated !== ranges.some(([, from, to = from]) => from <= character && character <= to)
}

/** Only the latest star ever needs to take more. */
function matches(tests: readonly Test[], characters: readonly string[]): boolean {
  let [next, star, resume] = [0, -1, 0]
  for (let at = 0; at < characters.length;) {
    const test = tests.at(next)
    if (test === '*') [star, resume] = [next++, at]
    else if (test?.(characters[at])) [next, at] = [next + 1, at + 1]
    else if (star >= 0) [next, at] = [star + 1, ++resume]
    else return false
  }
  return tests.slice(next).every((test) => test === '*')
}
