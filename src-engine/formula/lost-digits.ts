import { FIRST_INEXACT, losesDigits, TOO_MANY_DIGITS } from '../columns/parse/lost-digits.ts'
import { parseNumberText } from '../columns/parse/parse-number.ts'
import { valueReader } from '../columns/read-value.ts'
import type { Table } from '../columns/table.ts'
import type { Vector } from '../columns/vector.ts'
import type { Execution } from '../runtime/execution.ts'
import { checkFormula } from './check.ts'
import { schemaOf } from '../columns/schema.ts'
import { computeVector } from './compute-vector.ts'
import { filterTable } from './filter-table.ts'
import { parseFormula, type Syntax } from './syntax/parse.ts'

/** A shorter text without an exponent is always kept whole. */
const LEAST_DIGITS = 16
const LONGEST_EXAMPLE = 60

/** A sentence for each place where a valid formula rounds a long number, written or read from text. */
export function digitsLostBy(formula: string, table: Table, execution: Execution): string[] {
  if (!/number|\d{16}/i.test(formula)) return []
  const textOf = ({ span }: Syntax): string => formula.slice(...span)
  const quiet = { ...execution, onProgress: undefined }
  const messages = new Set<string>()
  // A set's loop also visits what is added on the way, and each part once.
  const parts = new Set([parseFormula(formula)])
  for (const part of parts) {
    if (part.kind === 'literal' && typeof part.value === 'number') {
      if (!losesDigits(textOf(part), part.value)) continue
      messages.add(`${textOf(part)} has ${TOO_MANY_DIGITS}, and counts as ${part.value}.`)
    }
    if (part.kind !== 'call') continue
    for (const arg of part.args) parts.add(arg)
    if (part.name.toLowerCase() !== 'number') continue
    const [value, sign] = part.args
    const source = textOf(value)
    if (checkFormula(source, schemaOf(table)) !== 'text') continue
    const isLarge = `length(${source}) >= ${LEAST_DIGITS} and abs(${textOf(part)}) >= ${FIRST_INEXACT}`
    const large = filterTable(table, isLarge, quiet)
    if (large.rowCount === 0) continue
    const decimal = sign?.kind === 'literal' && sign.value === ',' ? ',' : '.'
    const subject = value.kind === 'column' ? JSON.stringify(value.name) : source
    const message = describeLoss(computeVector(large, source, quiet), decimal, subject)
    if (message) messages.add(message)
  }
  return [...messages]
}

function describeLoss(texts: Vector, decimal: '.' | ',', subject: string): string | undefined {
  const read = valueReader(texts)
  let count = 0
  let example: string | undefined
  for (let row = 0; row < texts.length; row++) {
    const text = read(row) as string
    const number = parseNumberText(text, decimal)
    if (!losesDigits(text, number)) continue
    count++
    example ??= `${text.trim().slice(0, LONGEST_EXAMPLE)} becomes ${number}`
  }
  if (count === 0) return undefined
  const values =
    count === 1
      ? `1 value of ${subject} has`
      : `${count.toLocaleString('en-US')} values of ${subject} have`
  return `${values} ${TOO_MANY_DIGITS}: ${example}. As text, every digit is kept.`
}
