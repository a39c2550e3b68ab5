import { Mistake, type Span } from './formula-error.ts'
import { tokenize, type Token } from './tokenize.ts'

export type Syntax = { readonly span: Span; readonly depth: number } & (
  | { readonly kind: 'literal'; readonly value: number | string | boolean | null }
  | { readonly kind: 'column'; readonly name: string }
  | {
      readonly kind: 'call'
      /** A function, or an operator by its symbol. */
      readonly name: string
      readonly nameSpan: Span
      readonly args: readonly Syntax[]
    }
)

/** Every later phase recurses over the tree, and so does a database that is sent the formula. */
export const MAX_DEPTH = 200

const NOT = 3
const COMPARISON = 4
const SIGN = 7
const PRECEDENCE = new Map([
  ['or', 1],
  ['and', 2],
  ...'= != < <= > >= in not between is'.split(' ').map((symbol) => [symbol, COMPARISON] as const),
  ['+', 5],
  ['-', 5],
  ['*', 6],
  ['/', 6],
  ['%', 6],
  ['^', 8],
])
const WORD_VALUES = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
])

export function parseFormula(formula: string): Syntax {
  return new Parser(tokenize(formula)).formula()
}

/** Precedence climbing. */
class Parser {
  readonly #tokens: readonly Token[]
  #at = 0
  #nesting = 0
  /** It started with `=`. */
  #isFromSpreadsheet = false

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens
  }

  formula(): Syntax {
    this.#isFromSpreadsheet = this.#take('=')
    if (this.#ended) throw new Mistake('The formula is empty.', this.#next.span)
    const syntax = this.#expression(0)
    if (!this.#ended) throw this.#unexpected('an operator')
    return syntax
  }

  get #next(): Token {
    return this.#tokens[this.#at]
  }

  get #ended(): boolean {
    return this.#next.kind === 'end'
  }

  get #precedence(): number {
    return (this.#next.kind === 'symbol' && PRECEDENCE.get(this.#next.text)) || 0
  }

  /** Reads on while operators bind tighter than `floor`. */
  #expression(floor: number): Syntax {
    if (++this.#nesting > MAX_DEPTH) throw tooDeep(this.#next.span)
    let left = this.#operand()
    while (this.#precedence > floor) {
      left = this.#precedence === COMPARISON ? this.#comparison(left) : this.#operation(left)
    }
    this.#nesting--
    return left
  }

  #operation(left: Syntax): Syntax {
    const precedence = this.#precedence
    const operator = this.#tokens[this.#at++]
    const args = [left, this.#expression(operator.text === '^' ? SIGN : precedence)]
    // A run of `and` or `or` is one node, so that its length does not count as depth.
    if (precedence < NOT) while (this.#take(operator.text)) args.push(this.#expression(precedence))
    return this.#call(operator.text, operator, args)
  }

  #comparison(left: Syntax): Syntax {
    const first = this.#next
    let negated = this.#take('not')
    let result: Syntax
    if (this.#take('in')) {
      this.#expect('(')
      result = this.#call('in', first, [left, ...this.#list()])
    } else if (this.#take('between')) {
      const low = this.#call('>=', first, [left, this.#expression(COMPARISON)])
      this.#expect('and')
      const high = this.#call('<=', first, [left, this.#expression(COMPARISON)])
      result = this.#call('and', first, [low, high])
    } else if (negated) {
      throw this.#unexpected('"in" or "between"')
    } else if (this.#take('is')) {
      negated = this.#take('not')
      this.#expect('null')
      result = this.#call('isnull', first, [left])
    } else {
      result = this.#operation(left)
    }
    if (this.#precedence === COMPARISON) {
      throw new Mistake('Comparisons cannot be chained. Join them with "and".', this.#next.span)
    }
    return negated ? this.#call('not', first, [result]) : result
  }

  #operand(): Syntax {
    const token = this.#next
    const { kind, text, span } = token
    if (this.#take('not')) return this.#call('not', token, [this.#expression(NOT)])
    if (this.#take('-')) return this.#call('negate', token, [this.#expression(SIGN)])
    if (this.#take('+')) return this.#expression(SIGN)
    if (this.#take('and') || this.#take('or')) return this.#connected(token)
    if (this.#take('(')) {
      // A formula that starts with `=` may be put in parentheses, to be joined to others.
      const outer = this.#isFromSpreadsheet
      this.#isFromSpreadsheet = this.#take('=') || outer
      const inner = this.#expression(0)
      this.#isFromSpreadsheet = outer
      this.#expect(')')
      return { ...inner, span: this.#spanFrom(span[0]) }
    }
    if (kind === 'end' || (kind === 'symbol' && !WORD_VALUES.has(text))) {
      throw this.#unexpected('a value or a column')
    }
    this.#at++
    if (kind === 'name' && this.#take('(')) return this.#call(text, token, this.#list())
    if (kind === 'name' || kind === 'column') return { kind: 'column', name: text, span, depth: 1 }
    if (kind === 'number' && this.#takePercent(token)) {
      const [digits, exponent = '0'] = text.split(/e/i)
      const value = Number(`${digits}e${Number(exponent) - 2}`)
      return { kind: 'literal', value, span: this.#spanFrom(span[0]), depth: 1 }
    }
    const value = kind === 'number' ? Number(text) : kind === 'text' ? text : WORD_VALUES.get(text)!
    return { kind: 'literal', value, span, depth: 1 }
  }

  /** `10%` is 0.1 unless a value follows. Outside a spreadsheet's formula, one may start with a sign. */
  #takePercent(number: Token): boolean {
    const after = this.#tokens.at(this.#at + 1)
    if (!after || this.#next.span[0] !== number.span[1]) return false
    const starts = ['(', 'null', ...(this.#isFromSpreadsheet ? [] : ['+', '-'])]
    const ends = after.kind === 'end' || (after.kind === 'symbol' && !starts.includes(after.text))
    return ends && this.#take('%')
  }

  /** `and(a, b)` and `or(a, b)`, as spreadsheets write them. */
  #connected(token: Token): Syntax {
    if (!this.#take('(')) throw new Mistake('Expected a value or a column.', token.span)
    const args = this.#list()
    if (args.length > 1) return this.#call(token.text, token, args)
    throw new Mistake(`"${token.text}" needs two conditions.`, token.span)
  }

  /** What follows an opening parenthesis. */
  #list(): Syntax[] {
    const items: Syntax[] = []
    if (this.#take(')')) return items
    do items.push(this.#expression(0))
    while (this.#take(','))
    if (!this.#take(')')) throw this.#unexpected('"," or ")"')
    return items
  }

  #call(name: string, token: Token, args: readonly Syntax[]): Syntax {
    const depth = 1 + args.reduce((deepest, arg) => Math.max(deepest, arg.depth), 0)
    if (depth > MAX_DEPTH) throw tooDeep(token.span)
    const span = this.#spanFrom(Math.min(token.span[0], args[0]?.span[0] ?? Infinity))
    return { kind: 'call', name, nameSpan: token.span, args, span, depth }
  }

  #spanFrom(from: number): Span {
    return [from, this.#tokens[this.#at - 1].span[1]]
  }

  #take(symbol: string): boolean {
    const found = this.#next.kind === 'symbol' && this.#next.text === symbol
    if (found) this.#at++
    return found
  }

  #expect(symbol: string): void {
    if (!this.#take(symbol)) throw this.#unexpected(`"${symbol}"`)
  }

  #unexpected(wanted: string): Mistake {
    const { kind, span } = this.#next
    const before = this.#tokens[this.#at - 1]?.kind
    const looksLikeName = [kind, before].every((each) => each === 'name' || each === 'number')
    const words = [this.#next, this.#tokens[this.#at - 1]].map((token) => token?.text.toLowerCase())
    const advice = /^i?like$/.test(words[0])
      ? ' For "like", use contains(), starts_with() or regex_match().'
      : words.includes('when') || words[1] === 'case'
        ? ' For "case when", write if(test, then, otherwise).'
        : looksLikeName
          ? ' A column name with spaces, or that starts with a digit, goes in [brackets].'
          : ''
    return new Mistake(`Expected ${wanted}.${advice}`, span)
  }
}

function tooDeep(span: Span): Mistake {
  return new Mistake(
    `The formula is nested more than ${MAX_DEPTH} levels deep. Compute a part of it as a column first.`,
    span,
  )
}
