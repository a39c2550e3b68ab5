// A forgiving reading of a formula, for colour and completion. Only the engine judges it.

export interface Token {
  readonly kind: 'text' | 'column' | 'number' | 'keyword' | 'function' | 'name' | 'other'
  readonly from: number
  readonly text: string
}

const TOKEN =
  /(?<text>'(?:[^']|'')*'?|"(?:[^"]|"")*"?)|(?<column>\[(?:[^\]]|\]\])*\]?)|(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(?<name>[\p{L}_][\p{L}\p{M}\p{N}_]*)|(?<other>.)/gisu
const KEYWORD = /^(and|or|not|in|between|is|null|true|false)$/i

/** Every character is in exactly one token. Quotes and brackets may be unclosed. */
export function tokensOf(formula: string): Token[] {
  return [...formula.matchAll(TOKEN)].map(({ 0: text, index: from, groups }) => {
    const kind = Object.keys(groups!).find((key) => groups![key] !== undefined) as Token['kind']
    if (kind !== 'name') return { kind, from, text }
    if (KEYWORD.test(text)) return { kind: 'keyword', from, text }
    return {
      kind: /^\s*\(/.test(formula.slice(from + text.length)) ? 'function' : kind,
      from,
      text,
    }
  })
}

/** Any column's name as a formula can write it. */
export function bracketed(name: string): string {
  return `[${name.replaceAll(']', ']]')}]`
}

/** The name inside a `column` token. */
export function unbracketed(text: string): string {
  return text.slice(1).replace(/\]\]?/g, (closers) => closers.slice(1))
}

/** The columns that a formula may be naming, in order. */
export function namesIn(formula: string): string[] {
  return tokensOf(formula).flatMap(({ kind, text }) =>
    kind === 'name' ? text : kind === 'column' ? unbracketed(text) : [],
  )
}

/** The function whose brackets are around `caret`. */
export function enclosingFunction(formula: string, caret: number): string | undefined {
  const open: (string | undefined)[] = []
  let called: string | undefined
  for (const { kind, text } of tokensOf(formula.slice(0, caret))) {
    if (text === '(') open.push(called ?? open.at(-1))
    if (text === ')') open.pop()
    if (text.trim()) called = kind === 'function' ? text.toLowerCase() : undefined
  }
  return open.at(-1)
}
