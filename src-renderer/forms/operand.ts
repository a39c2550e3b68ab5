import type { ColumnType } from '../host/protocol.ts'

export type Operand = string | number | boolean

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i
const GROUPED_NUMBER = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/
const ISO_DATE = /^\d{4}-\d\d-\d\d($|[ T]\d\d?:\d\d)/

/** NaN unless the text is a number. Commas may only group thousands. */
export function parseNumber(text: string): number {
  const trimmed = text.trim()
  if (!PLAIN_NUMBER.test(trimmed) && !GROUPED_NUMBER.test(trimmed)) return NaN
  const plain = trimmed.replaceAll(',', '')
  const number = Number(plain)
  // A whole number that would come out with other digits stands for another value than was typed.
  const isLong = /^[+-]?\d+$/.test(plain) && Math.abs(number) >= 2 ** 53 && Math.abs(number) < 1e21
  if (isLong && BigInt(plain) !== BigInt(String(number))) return NaN
  return Number.isFinite(number) ? number : NaN
}

/** Text that is not a number stays as typed, and so leaves the step incomplete. */
export function parseOperand(text: string, type: ColumnType): Operand {
  return type === 'number' && !Number.isNaN(parseNumber(text)) ? parseNumber(text) : text
}

export function blankOperand(type: ColumnType): Operand {
  return type === 'boolean' ? true : ''
}

export function fitsType(operand: Operand, type: ColumnType): boolean {
  if (type === 'date') return typeof operand === 'number' || ISO_DATE.test(String(operand))
  return typeof operand === (type === 'text' ? 'string' : type)
}

/** The operand for a column of another type: kept if it can mean the same there. */
export function operandAs(operand: Operand, type: ColumnType): Operand {
  const converted = typeof operand === 'boolean' ? operand : parseOperand(String(operand), type)
  return fitsType(converted, type) ? converted : blankOperand(type)
}

export function isWhole(value: number | undefined, least: number, most = Infinity): boolean {
  return Number.isSafeInteger(value) && value! >= least && value! <= most
}
