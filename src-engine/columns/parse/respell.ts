// Spellings that are read only when the user asks, since they are as often something else.
import { isDigit } from './bytes.ts'
import { PIVOT_YEAR } from './parse-date.ts'

export type Cell = readonly [bytes: Uint8Array, start: number, end: number]

const WORDS =
  'kr\\.?|zł|Kč|Ft|lei|лв\\.?|руб\\.?|грн|円|元|원|Fr\\.|Rs\\.?|Rp|RM|TL|EUR|USD|GBP|CHF|JPY|CNY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|INR|BRL|MXN|ZAR|TRY|RUB|KRW|SGD|HKD'
const AMOUNT = new RegExp(`^(?:(${WORDS})\\s?([-+]?\\d.*)|([-+]?\\d.*?)\\s?(${WORDS}))$`)
const SHORT_DATE = /^(\d\d)([-/.])\d\d?\2\d\d?(?!\d)/

/** The two parts of `919,50 kr` or `CHF 12.50`. */
export function splitAmount(text: string): { currency: string; number: string } | undefined {
  const found = AMOUNT.exec(text)
  return found ? { currency: found[1] ?? found[4], number: found[2] ?? found[3] } : undefined
}

export function withoutCurrency(...cell: Cell): Cell {
  const [bytes, start, end] = cell
  if (isDigit(bytes[start]) && isDigit(bytes[end - 1])) return cell
  return cellOf(splitAmount(textOf(cell))?.number) ?? cell
}

/** `2024/01/15` for `24/01/15`. */
export function withCentury(...cell: Cell): Cell {
  const text = textOf(cell)
  const year = SHORT_DATE.exec(text)?.[1]
  return cellOf(year && (Number(year) < PIVOT_YEAR ? '20' : '19') + text) ?? cell
}

function textOf([bytes, start, end]: Cell): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start).toString()
}

function cellOf(text: string | undefined): Cell | undefined {
  if (!text) return undefined
  const bytes = Buffer.from(text)
  return [bytes, 0, bytes.length]
}
