import { createRequire } from 'node:module'
import type * as Re2 from 're2js'

export interface Match {
  readonly index: number
  /** The whole match, then each group. One that took no part is empty. */
  readonly groups: readonly string[]
}

/** A regular expression in RE2's syntax. No pattern and no text can make it run away. */
export interface Pattern {
  readonly groupCount: number
  test(text: string): boolean
  /** Searches one text from any number of places. */
  finder(text: string): (from: number) => Match | undefined
}

/** Steps of backtracking that one cell may cost at the very worst. */
const STEP_BUDGET = 1e8
const PIECE =
  /\\[pP]\{[A-Z][a-z]?\}|\\x[\dA-Fa-f]{2}|\\[^]|\[\^?(?:\\[^]|[^\\[\]])+\]|\(\?:|(?:[*+?]|\{\d{1,2}(?:,\d{0,2})?\})\??|[^]/gu
const SHARED_ESCAPE = /^\\(?:[dDwWtnrf]|x[\dA-Fa-f]{2}|[pP]\{[LMNPSZ][a-z]?\})$/

/**
 * V8's engine is many times faster than re2js but backtracks, so it gets only those patterns and
 * cell lengths whose worst case is known to be small. Throws if the pattern is not valid.
 */
export function compilePattern(source: string): Pattern {
  const native = nativePattern(source)
  if (!native) return linearPattern(source)
  const { pattern, longest } = native
  let linear: Pattern | undefined
  const choose = (text: string): Pattern =>
    text.length <= longest ? pattern : (linear ??= linearPattern(source))
  return {
    groupCount: pattern.groupCount,
    test: (text) => choose(text).test(text),
    finder: (text) => choose(text).finder(text),
  }
}

/** What is wrong with a regular expression, if anything. */
export function patternProblem(source: string): string | undefined {
  try {
    compilePattern(source)
    return undefined
  } catch (error) {
    if (!(error instanceof Error) || !error.name.startsWith('RE2JS')) throw error
    return `This is not a valid regular expression: ${error.message.replace(/^.*?: /, '')}.`
  }
}

/** A pattern that matches exactly this text. */
export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}

function linearPattern(source: string): Pattern {
  const { RE2JS } = createRequire(import.meta.url)('re2js') as typeof Re2
  const compiled = RE2JS.compile(source)
  const groupCount = compiled.groupCount()
  return {
    groupCount,
    test: (text) => compiled.test(text),
    finder: (text) => {
      const matcher = compiled.matcher(text)
      return (from) => {
        if (!matcher.find(from)) return undefined
        const groups = Array.from({ length: groupCount + 1 }, (_, n) => matcher.group(n) ?? '')
        return { index: matcher.start(), groups }
      }
    },
  }
}

interface NativePattern {
  readonly pattern: Pattern
  /** The longest text that it may search. */
  readonly longest: number
  /** In V8's syntax: each a bracket, a bar, an assertion, a quantifier or one character's choices. */
  readonly pieces: readonly string[]
  readonly flags: string
}

/** Undefined if a group repeats, or V8 cannot be told what the pattern means. */
export function nativePattern(source: string): NativePattern | undefined {
  const flags = source.startsWith('(?i)') ? 'iu' : 'u'
  const pieces: string[] = source.slice(flags === 'iu' ? 4 : 0).match(PIECE) ?? []
  // A search costs at most `choices * length ** degree` steps.
  let degree = 1
  let choices = 1
  for (const [index, piece] of pieces.entries()) {
    const repeats = /^[*+{]/.test(piece)
    if (repeats && pieces[index - 1] === ')') return undefined
    if (piece[0] === '?' && pieces[index - 1] === '(') return undefined
    if (piece[0] === '?' || piece === '|') choices *= 2
    else if (repeats && !/^\{\d+\}/.test(piece)) degree++
  }
  const translated = pieces.map(translate)
  if (!translated.every((piece) => piece !== undefined)) return undefined
  try {
    const pattern = wrapNative(translated.join(''), flags)
    return {
      pattern,
      longest: (STEP_BUDGET / choices) ** (1 / degree) - 1,
      pieces: translated,
      flags,
    }
  } catch {
    return undefined
  }
}

/** A piece of a pattern with the meaning that RE2 gives it, if V8 can be told that. */
function translate(piece: string): string | undefined {
  if (piece === '.') return '[^\\n]'
  if (piece === '\\s') return '[\\t\\n\\f\\r ]'
  if (piece === '\\S') return '[^\\t\\n\\f\\r ]'
  if (piece === '\\b') return piece
  if (piece === '[' || piece === '[^]') return undefined
  let isKnown = true
  const translated = piece.replace(/\\[pP]\{\w+\}|\\x[\dA-Fa-f]{2}|\\[^]/gu, (escape) => {
    if (/^\\[ -/:-@[-`{-~]$/.test(escape)) return `\\x${escape.charCodeAt(1).toString(16)}`
    isKnown &&= SHARED_ESCAPE.test(escape)
    return escape
  })
  return isKnown ? translated : undefined
}

function wrapNative(source: string, flags: string): Pattern {
  const once = new RegExp(source, flags)
  const onward = new RegExp(source, `g${flags}`)
  return {
    groupCount: new RegExp(`|${source}`, flags).exec('')!.length - 1,
    test: (text) => once.test(text),
    finder: (text) => (from) => {
      onward.lastIndex = from
      const match = onward.exec(text)
      return match ? { index: match.index, groups: match.map((group) => group ?? '') } : undefined
    },
  }
}
