import { vectorNamed, type Table } from '../../columns/table.ts'
import {
  escapePattern,
  lowerCase,
  patternProblem,
  quoteName,
  quoteText,
} from '../../formula/index.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { StepOf } from '../step.ts'
import type { Operation } from '../operation.ts'
import { cellFormula, cellValue } from './cell-value.ts'

export function planReplace(step: StepOf<'replace'>, table: Table): Operation[] {
  if (step.find === '' && step.mode !== 'whole') {
    throw new OctopusError('argument', 'Enter the text to find.')
  }
  const names =
    step.columns.length > 0
      ? [...new Set(step.columns)]
      : table.names.filter((_, index) => table.vectors[index].type === 'text')
  const columns = names.map((name) => ({ name, formula: replaceFormula(step, name, table) }))
  return columns.length > 0 ? [{ verb: 'compute', columns }] : []
}

/** A regular expression as a part of a formula. */
export function checkedPattern(source: string, matchCase = false): string {
  const problem = patternProblem(source)
  if (problem) throw new OctopusError('argument', problem)
  return quoteText(matchCase ? source : `(?i)${source}`)
}

function replaceFormula(
  { mode, find, replacement, matchCase }: StepOf<'replace'>,
  column: string,
  table: Table,
): string {
  const { type } = vectorNamed(table, column, mode === 'whole' ? undefined : ['text'])
  const name = quoteName(column)
  const written = cellFormula(replacement, table, column)
  const sought = cellFormula(find, table, column)
  const text = String(cellValue(find, table, column))
  if (mode === 'whole') {
    const test =
      type !== 'text' || matchCase
        ? `${name} = ${sought}`
        : `lower(${name}) = ${quoteText(lowerCase(text))}`
    return `if(${test}, ${written}, ${name})`
  }
  const pattern = checkedPattern(mode === 'regex' ? text : escapePattern(text), matchCase)
  if (replacement === null) return `if(regex_match(${name}, ${pattern}), null, ${name})`
  if (mode === 'regex') return `regex_replace(${name}, ${pattern}, ${written})`
  if (matchCase) return `replace(${name}, ${sought}, ${written})`
  return `regex_replace(${name}, ${pattern}, ${written.replaceAll('\\', '\\\\')})`
}
