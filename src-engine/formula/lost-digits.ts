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
  const lost = new LostDigits(formula)
  lost.add(table, execution)
  return lost.messages()
}

interface Loss {
  readonly subject: string
  count: number
  example?: string
}

/** The same for a table that comes in batches. */
export class LostDigits {
  readonly #formula: string
  /** By place in the formula. A written number has its sentence at once. */
  readonly #losses = new Map<number, Loss | string>()

  constructor(formula: string) {
    this.#formula = formula
  }

  add(table: Table, execution: Execution): void {
    const formula = this.#formula
    if (!/number|\d{16}/i.test(formula)) return
    const textOf = ({ span }: Syntax): string => formula.slice(...span)
    const quiet = { ...execution, onProgress: undefined }
    // A set's loop also visits what is added on the way, and each part once.
    const parts = new Set([parseFormula(formula)])
    for (const part of parts) {
      const [place] = part.span
      if (part.kind === 'literal' && typeof part.value === 'number') {
        if (!losesDigits(textOf(part), part.value)) continue
        const sentence = `${textOf(part)} has ${TOO_MANY_DIGITS}, and counts as ${part.value}.`
        this.#losses.set(place, sentence)
      }
      if (part.kind !== 'call') continue
      for (const arg of part.args) parts.add(arg)
      if (part.name.toLowerCase() !== 'number') continue
      const [value, sign] = part.args
      const source = textOf(value)
      if (checkFormula(source, schemaOf(table)) !== 'text') continue
      const subject = value.kind === 'column' ? JSON.stringify(value.name) : source
      if (!this.#losses.has(place)) this.#losses.set(place, { subject, count: 0 })
      const isLarge = `length(${source}) >= ${LEAST_DIGITS} and abs(${textOf(part)}) >= ${FIRST_INEXACT}`
      const large = filterTable(table, isLarge, quiet)
      if (large.rowCount === 0) continue
      const decimal = sign?.kind === 'literal' && sign.value === ',' ? ',' : '.'
      countLosses(computeVector(large, source, quiet), decimal, this.#losses.get(place) as Loss)
    }
  }

  messages(): string[] {
    const all = [...this.#losses.values()]
    return [...new Set(all.flatMap((loss) => (typeof loss === 'string' ? loss : describe(loss))))]
  }
}

function countLosses(texts: Vector, decimal: '.' | ',', loss: Loss): void {
  const read = valueReader(texts)
  for (let row = 0; row < texts.length; row++) {
    const text = read(row) as string
    const number = parseNumberText(text, decimal)
    if (!losesDigits(text, number)) continue
    loss.count++
    loss.example ??= `${text.trim().slice(0, LONGEST_EXAMPLE)} becomes ${number}`
  }
}

function describe({ subject, count, example }: Loss): string[] {
  if (count === 0) return []
  const values =
    count === 1
      ? `1 value of ${subject} has`
      : `${count.toLocaleString('en-US')} values of ${subject} have`
  return [`${values} ${TOO_MANY_DIGITS}: ${example}. As text, every digit is kept.`]
}
