import type { ColumnType, RequestResult } from '../../host/protocol.ts'
import { tokensOf, unbracketed } from './tokens.ts'

export type Completions = RequestResult<'listCompletions'>

export interface Suggestion {
  readonly label: string
  readonly insert: string
  /** A column's. */
  readonly type?: ColumnType
  /** A function's. */
  readonly help?: string
}

export interface Suggestions {
  /** The characters that a suggestion replaces. */
  readonly from: number
  readonly to: number
  readonly items: readonly Suggestion[]
  /** True if a name is half typed, so that Enter and Tab should finish it. */
  readonly unfinished: boolean
}

const MOST_COLUMNS = 100

/** What could be written at `caret`: everything, or what fits the name that is being typed. */
export function suggest(formula: string, caret: number, completions: Completions): Suggestions {
  const token = tokensOf(formula).find(
    ({ from, text }) => from < caret && caret <= from + text.length,
  )
  const naming =
    token && ['name', 'column', 'function', 'keyword'].includes(token.kind) ? token : undefined
  const inBrackets = naming?.kind === 'column'
  const from = naming?.from ?? caret
  // An unclosed bracket runs to the end of the formula, most of which is not its name.
  const unclosed = inBrackets && !/^\[([^\][]|\]\])*\]$/.test(naming.text)
  const to = naming && !unclosed ? from + naming.text.length : caret
  const written = formula.slice(from, caret)
  const typed = (inBrackets ? unbracketed(written) : written).toLowerCase()

  const columns = ranked(completions.columns, typed).slice(0, MOST_COLUMNS)
  const functions = inBrackets ? [] : ranked(completions.functions, typed)
  const called = formula[to] === '('
  const items = ranked(
    [
      ...columns.map(({ name, type, written: insert }) => ({ name, label: name, insert, type })),
      ...functions.map(({ name, signature, help }) => ({
        name,
        label: signature,
        insert: called ? name : `${name}(`,
        help,
      })),
    ],
    typed,
  )
  const whole = naming && (inBrackets ? !unclosed && unbracketed(naming.text) : naming.text)
  const finished = naming?.kind === 'keyword' || columns.some(({ name }) => name === whole)
  return { from, to, items, unfinished: naming !== undefined && !finished && items.length > 0 }
}

/** Those whose name holds `typed`, with the best fits first. */
function ranked<Item extends { readonly name: string }>(
  items: readonly Item[],
  typed: string,
): Item[] {
  const rank = ({ name }: Item): number =>
    name.toLowerCase() === typed ? 0 : name.toLowerCase().startsWith(typed) ? 1 : 2
  return items
    .filter(({ name }) => name.toLowerCase().includes(typed))
    .sort((a, b) => rank(a) - rank(b))
}
