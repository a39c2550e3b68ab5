import { FIRST_INEXACT, losesDigits } from '../../columns/parse/lost-digits.ts'
import { parseDateText } from '../../columns/parse/parse-date.ts'
import { DAY } from '../../columns/time-units.ts'
import { clockText, PER_SECOND } from '../typed/scalars.ts'
import { columnAt, columnLetters, columnOf, SHEET_COLUMNS } from './cell-reference.ts'
import { BOOLEAN, Cells, DATE, ERROR, NUMBER, SHARED, TEXT } from './cells.ts'
import type { Merge } from './merged-header.ts'
import { decodeCodes, RichText, type Attributes, type XmlHandler } from './parse-part.ts'
import { holdsOneText, type PlainXml } from './plain-xml.ts'
import type { Workbook } from './workbook.ts'

const EPOCH_1900 = Date.UTC(1899, 11, 30)
const EPOCH_1904 = Date.UTC(1904, 0, 1)
/** The day number of 29 February 1900, which spreadsheets count although it never was. */
const FALSE_DAY = 60
/** No spreadsheet shows a later date than the end of 9999. */
const END_DAY = 2_958_466
const MOST_MERGES = 100_000

const [LETTER_R, LETTER_S, LETTER_T] = Buffer.from('rst')
const CELL_TYPES = ['s', 'n', 'inlineStr', 'str', 'b', 'e', 'd']

/** Turns a sheet's XML into cells. */
export class SheetHandler implements XmlHandler {
  readonly cells: Cells = new Cells()
  /** Formulas that were saved without their result. */
  readonly uncomputed: { count: number; line?: number } = { count: 0 }
  readonly merges: Merge[] = []
  readonly skim = { element: 'row', take: this.#takeRow.bind(this) }
  done = false
  readonly #workbook: Workbook
  readonly #skippedLines: number
  readonly #mostRows: number
  readonly #inline = new RichText()
  #line = 0
  #position = -1
  #cell: Attributes | undefined
  #value: string | undefined
  #hasFormula = false

  constructor(workbook: Workbook, skippedLines: number, mostRows: number) {
    this.#workbook = workbook
    this.#skippedLines = skippedLines
    this.#mostRows = mostRows
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      this.#position = attributes.r ? columnOf(attributes.r) : this.#position + 1
      this.#cell = attributes
      this.#value = undefined
      this.#hasFormula = false
    } else if (name === 'row') {
      this.#line = attributes.r ? Number(attributes.r) : this.#line + 1
      if (!(this.#line > 0)) throw new Error(`a row has the number ${attributes.r}`)
      this.#position = -1
      this.done ||= this.cells.lines.length >= this.#mostRows
    } else if (name === 'mergeCell') this.#merge(attributes.ref ?? '')
    else this.#inline.open(name)
  }

  close(name: string, text: string): void {
    if (!this.#cell) return
    if (name === 'v') this.#value = text
    else if (name === 'c') {
      const { t: type = 'n', s: style } = this.#cell
      if (!this.done && this.#line > this.#skippedLines)
        this.#store(type, style === undefined ? undefined : Number(style))
      this.#cell = undefined
    } else if (name === 'f') this.#hasFormula = true
    else if (name === 'is') this.#value = this.#inline.take()
    else this.#inline.close(name, text)
  }

  /** A row that turns out not to be plain is left to the parser, which stores its cells again. */
  #takeRow(xml: PlainXml): boolean {
    const line = this.#line
    const { count } = this.uncomputed
    if (this.cells.lines.length < this.#mostRows && this.#readRow(xml)) return true
    this.#line = line
    this.uncomputed.count = count
    return false
  }

  #readRow(xml: PlainXml): boolean {
    if (!xml.opens('row')) return false
    this.#line++
    for (let name; (name = xml.attribute()) !== 0;) if (name === LETTER_R) this.#line = xml.number()
    if (!(this.#line > 0) || !xml.endsTag()) return false
    if (xml.isEmpty) return true
    this.#position = -1
    while (xml.opens('c')) if (!this.#readCell(xml)) return false
    return xml.closes('row')
  }

  #readCell(xml: PlainXml): boolean {
    let type: string | undefined = 'n'
    let style: number | undefined
    this.#position++
    for (let name; (name = xml.attribute()) !== 0;) {
      if (name === LETTER_R) this.#position = columnAt(xml.bytes, xml.start)
      else if (name === LETTER_S) style = xml.number()
      else if (name === LETTER_T) type = CELL_TYPES.find((known) => xml.is(known))
    }
    const isInside = this.#position >= 0 && this.#position < SHEET_COLUMNS
    if (!type || !isInside || Number.isNaN(style) || !xml.endsTag()) return false
    let holder = ''
    this.#hasFormula = false
    if (!xml.isEmpty) {
      if ((this.#hasFormula = xml.opens('f')) && !xml.holdsText('f')) return false
      holder = xml.opens('v') ? 'v' : xml.opens('is') ? 'is' : ''
      if (holder === 'v' ? !xml.holdsText('v') : holder && !holdsOneText(xml, 'is')) return false
      if (!xml.closes('c')) return false
    }
    if (this.#line <= this.#skippedLines || (holder && this.#storeBytes(xml, type, style)))
      return true
    this.#value = holder === 'v' ? xml.text() : holder ? decodeCodes(xml.text()) : undefined
    this.#store(type, style)
    return true
  }

  /** What `#store` does with the usual values, without making a string. False for any other. */
  #storeBytes(xml: PlainXml, type: string, style = 0): boolean {
    if (type === 'n' || type === 's') {
      const value = xml.number()
      if (!(Math.abs(value) < FIRST_INEXACT)) return false
      if (type === 's') this.#set(SHARED, value)
      else this.#storeNumber(value, style)
      return true
    }
    if ((type !== 'inlineStr' && type !== 'str') || !xml.isLiteral || xml.start === xml.end)
      return false
    this.#set(TEXT, this.cells.texts.addBytes(xml.bytes, xml.start, xml.end))
    return true
  }

  #merge(reference: string): void {
    const [, left, line, right] = /^([A-Z]+)(\d+):([A-Z]+)\d+$/.exec(reference) ?? []
    if (left !== right && this.merges.length < MOST_MERGES) {
      this.merges.push({ line: Number(line), from: columnOf(left), to: columnOf(right) })
    }
  }

  #store(type: string, style: number | undefined): void {
    if (!(this.#position >= 0 && this.#position < SHEET_COLUMNS)) {
      throw new Error(`row ${this.#line} has a cell outside the sheet`)
    }
    const value = this.#value
    if (value === undefined || (value === '' && type !== 'inlineStr')) {
      if (this.#hasFormula && (type !== 'str' || value === undefined)) {
        this.uncomputed.count++
        this.uncomputed.line ??= this.#line
      }
      // Spreadsheets save an empty cell only for its style. Without one it is a missing value.
      if (style === undefined && !this.#hasFormula) this.cells.keepRow(this.#line)
    } else if (type === 'n') this.#storeNumber(this.#number(value), style ?? 0, value)
    else if (type === 's') this.#set(SHARED, this.#number(value))
    else if (type === 'b') this.#set(BOOLEAN, value === '0' || value === 'false' ? 0 : 1)
    else if (type === 'e') this.#set(ERROR, this.cells.texts.add(value))
    else if (type === 'd' && !Number.isNaN(parseDateText(value))) {
      this.#set(DATE, parseDateText(value))
    } else this.#setText(type === 'str' ? decodeCodes(value) : value)
  }

  /** Only a number of 2^53 or more needs its `text`. */
  #storeNumber(value: number, style: number, text = ''): void {
    const { formats, from1904 } = this.#workbook
    const format = formats[style] ?? 'number'
    if (typeof format === 'number') {
      const padded = Number.isInteger(value) && value >= 0 && String(value).length < format
      if (padded) return this.#setText(String(value).padStart(format, '0'))
    } else if (format !== 'number' && Math.abs(value) < END_DAY) {
      const time = Math.round(value * DAY)
      if (format === 'time') return this.#setText(clockText(BigInt(time), PER_SECOND.milli))
      if (from1904) return this.#set(DATE, EPOCH_1904 + time)
      if (Math.floor(value) === FALSE_DAY) return this.#setText('1900-02-29')
      // Negative days come from programs that count correctly.
      return this.#set(DATE, EPOCH_1900 + time + (value >= 1 && value < FALSE_DAY ? DAY : 0))
    }
    this.#set(NUMBER, value)
    if (losesDigits(text, value)) this.cells.keepDigits(this.#position, text)
  }

  #number(text: string): number {
    const value = Number(text)
    if (!Number.isNaN(value)) return value
    throw new Error(`cell ${columnLetters(this.#position)}${this.#line} should hold a number`)
  }

  #setText(text: string): void {
    this.#set(TEXT, this.cells.texts.add(text))
  }

  #set(kind: number, value: number): void {
    this.cells.set(this.#line, this.#position, kind, value)
  }
}
