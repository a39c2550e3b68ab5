import { z } from 'zod'
import { columnNamed, namesOf, type Schema } from '../../columns/schema.ts'
import { escapePattern, lowerCase, quoteName, quoteText } from '../../formula/index.ts'
import { OctopusError } from '../../runtime/errors.ts'
import {
  columnList,
  defineKind,
  isUnlisted,
  operandSchema,
  stepSchema,
  valueSchema,
} from '../define-kind.ts'
import { cellFormula, cellValue } from '../parts/cell-value.ts'
import { checkedPattern } from '../parts/pattern.ts'

const schema = stepSchema('replace', {
  /** None means every text column. */
  columns: columnList,
  /** `whole` works on a column of any type, the others on text. */
  mode: z.enum(['part', 'whole', 'regex']),
  find: operandSchema,
  /** `null` makes a matching cell missing. After `regex`, `\1` is the first group. */
  replacement: valueSchema,
  matchCase: z.boolean().optional(),
})

export const replace = defineKind(schema, {
  plan(step, input) {
    if (step.find === '' && step.mode !== 'whole') {
      throw new OctopusError('argument', 'Enter the text to find.')
    }
    const names =
      step.columns.length > 0
        ? [...new Set(step.columns)]
        : namesOf(input.filter(({ type }) => type === 'text'))
    const columns = names.map((name) => ({ name, formula: replaceFormula(step, name, input) }))
    return columns.length > 0 ? [{ verb: 'compute', columns }] : []
  },
  leaves: isUnlisted,
})

function replaceFormula(
  { mode, find, replacement, matchCase }: z.infer<typeof schema>,
  column: string,
  input: Schema,
): string {
  const { type } = columnNamed(input, column, mode === 'whole' ? undefined : ['text'])
  const name = quoteName(column)
  const written = cellFormula(replacement, input, column)
  const sought = cellFormula(find, input, column)
  const text = String(cellValue(find, input, column))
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
