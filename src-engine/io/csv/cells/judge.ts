import { dropSpaces, skipSpaces, spells } from '../../../columns/parse/bytes.ts'
import { languageBits, monthNamed } from '../../../columns/parse/month-names.ts'
import { parseCellDate, parseCellNumber } from '../../../columns/parse/parse-cell.ts'
import { parseDate } from '../../../columns/parse/parse-date.ts'
import { parseNumber } from '../../../columns/parse/parse-number.ts'
import {
  isAnyMissingMarker,
  isGapMarker,
  isMissingMarker,
  parseBoolean,
} from '../../../columns/parse/parse-word.ts'
import { withCentury, withoutCurrency } from '../../../columns/parse/respell.ts'
import { CODE_LIKE, LOSSY, noticed, TRAILING_MINUS, VARIES } from '../../../columns/parse/traits.ts'
import type { ColumnType } from '../../../columns/vector.ts'
import {
  isUnreadable,
  MONTH_FIRST,
  noEvidence,
  POINT,
  type Evidence,
  type Reading,
} from './evidence.ts'

/** Words for true and then for false, which only a column that is told to be boolean takes. */
const LOOSE_BOOLEANS = ['yes', 'no', 'y', 'n', 't', 'f', '1', '0']
const FIRST_PARSERS = { number: parseNumber, date: parseDate }
const PARSERS = { number: parseCellNumber, date: parseCellDate }

/** The type that a cell without surrounding spaces has on its own, read in any way. */
export function typeOfCell(
  bytes: Uint8Array,
  start: number,
  end: number,
  firstRules = false,
): ColumnType {
  const parsers = firstRules ? FIRST_PARSERS : PARSERS
  const fits = (parse: typeof parseDate): boolean =>
    !Number.isNaN(parse(bytes, start, end, false)) || !Number.isNaN(parse(bytes, start, end, true))
  return fits(parsers.number)
    ? 'number'
    : fits(parsers.date)
      ? 'date'
      : fits(parseBoolean)
        ? 'boolean'
        : 'text'
}

/** Reads the cells that the WebAssembly loops leave over, and gathers the column's evidence. */
export class Judge {
  readonly evidence: Evidence
  /** Whether the last cell could not be read in the chosen way. */
  misfit = false
  readonly #reading: Reading
  readonly #markers: readonly Buffer[]
  readonly #respell: typeof withCentury | undefined

  constructor(reading: Reading) {
    this.#reading = reading
    this.#markers = (reading.missing ?? []).map((word) => Buffer.from(word.trim()))
    const isAmount = reading.forced && reading.type === 'number' && !reading.firstRules
    this.#respell = isAmount ? withoutCurrency : reading.yearFirst ? withCentury : undefined
    this.evidence = noEvidence(reading.ruledOut)
    if (reading.forced) this.evidence.type = reading.type
  }

  /** The cell's value or NaN. Turns `evidence.type` to text if the column can be nothing else. */
  read(bytes: Uint8Array, from: number, to: number): number {
    const { evidence } = this
    let start = skipSpaces(bytes, from, to)
    let end = dropSpaces(bytes, start, to)
    this.misfit = false
    if (isMissingMarker(bytes, start, end) || this.#isRareMarker(bytes, start, end)) {
      evidence.marked = true
      return NaN
    }
    if (this.#respell) [bytes, start, end] = this.#respell(bytes, start, end)
    const type = (evidence.type ??=
      this.#reading.type ?? typeOfCell(bytes, start, end, this.#reading.firstRules))
    if (type === 'text') return NaN
    const value =
      type === 'boolean'
        ? this.#readBoolean(bytes, start, end)
        : this.#weigh(type, bytes, start, end)
    this.misfit = Number.isNaN(value)
    return value
  }

  /**
   * Whether cells are read with a decimal comma, or with the day first. Once the chosen way is ruled out,
   * the column must be read again, and only the evidence for the other way still matters.
   */
  get second(): boolean {
    const { type = this.#reading.type, ruledOut } = this.evidence
    const { comma, dayFirst, forced } = this.#reading
    const chosen = type === 'date' ? dayFirst : comma
    const way = (type === 'date' ? MONTH_FIRST : POINT) << Number(chosen)
    return !forced && ruledOut & way ? !chosen : chosen
  }

  /** The value of a cell in a column of numbers or dates. Adds no evidence. */
  parse(bytes: Uint8Array, from: number, to: number): number {
    const start = skipSpaces(bytes, from, to)
    const parsers = this.#reading.firstRules ? FIRST_PARSERS : PARSERS
    const parse = this.evidence.type === 'date' ? parsers.date : parsers.number
    const cell = [bytes, start, dropSpaces(bytes, start, to)] as const
    return parse(...(this.#respell?.(...cell) ?? cell), this.second)
  }

  #isRareMarker(bytes: Uint8Array, start: number, end: number): boolean {
    const { firstRules, forced, type } = this.#reading
    let found = false
    for (const word of this.#markers) {
      found ||= word.length === end - start && word.compare(bytes, start, end) === 0
    }
    if (!found && !firstRules) {
      const gap = (!forced || type === 'number') && isGapMarker(bytes, start, end)
      this.evidence.gapMarker ||= gap
      found = gap || isAnyMissingMarker(bytes, start, end)
    }
    this.evidence.rareMarker ||= found
    return found
  }

  #readBoolean(bytes: Uint8Array, start: number, end: number): number {
    const value = parseBoolean(bytes, start, end)
    this.evidence.genuine = true
    if (!Number.isNaN(value)) return value
    if (!this.#reading.forced) return this.#reject()
    const word = LOOSE_BOOLEANS.findIndex((loose) => spells(bytes, start, end, loose))
    return word < 0 ? NaN : 1 - (word % 2)
  }

  /** Tries the chosen way and, for as long as it is not ruled out, the other. */
  #weigh(type: 'number' | 'date', bytes: Uint8Array, start: number, end: number): number {
    const { evidence, second } = this
    const { forced, firstRules, monthLanguage, trailingMinus } = this.#reading
    const isDate = type === 'date'
    const parse = (firstRules ? FIRST_PARSERS : PARSERS)[type]
    const chosen = (isDate ? MONTH_FIRST : POINT) << (second ? 1 : 0)
    const other = second ? chosen >> 1 : chosen << 1

    const value = parse(bytes, start, end, second)
    let { traits, unit } = noticed
    const fits = !Number.isNaN(value)
    if (!fits || (traits & VARIES && !(evidence.ruledOut & other))) {
      const otherFits = !Number.isNaN(parse(bytes, start, end, !second))
      if (!fits && !otherFits) return this.#reject()
      if (!otherFits) evidence.ruledOut |= other
      if (!fits) {
        evidence.ruledOut |= chosen
        traits = noticed.traits | VARIES
        unit = noticed.unit
      }
    }
    if (isDate && noticed.month && !firstRules) {
      const languages = monthNamed(noticed.month)!.languages & languageBits(monthLanguage)
      if (!forced) evidence.languages &= languages
      if (languages === 0 || evidence.languages === 0) return this.#reject()
    }
    if (traits & TRAILING_MINUS && trailingMinus === false) return this.#reject()
    evidence.traits |= traits
    evidence.genuine ||= !(traits & CODE_LIKE)
    if (!isDate && unit === 0) evidence.bare = true
    else if (!isDate && (evidence.unit ||= unit) !== unit && !forced) return this.#reject()
    return !forced && (traits & LOSSY || isUnreadable(evidence.ruledOut, type))
      ? this.#reject()
      : value
  }

  #reject(): number {
    if (!this.#reading.forced) this.evidence.type = 'text'
    return NaN
  }
}
