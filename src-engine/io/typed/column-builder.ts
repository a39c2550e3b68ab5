import type { Arena } from '../../columns/arena.ts'
import { packNumbers } from '../../columns/pack-numbers.ts'
import { noticed, OFFSET } from '../../columns/parse/traits.ts'
import { losesDigits } from '../../columns/parse/lost-digits.ts'
import type { Piece } from '../../columns/piece.ts'
import { TextPacker } from '../../columns/text-packer.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { ByteBuffer } from '../print/byte-buffer.ts'
import type { ReadOverrides, Warning } from '../read-options.ts'
import { convertText, isMissingMark } from './convert-text.ts'
import { isAbsent, memberOf, textOf, type Leaf, type Losses } from './shape.ts'

/** Some rows of a column of the file. */
export interface RawValues {
  readonly values: ArrayLike<unknown>
  /** For each row, its place in `values`, or -1 if it is missing. Without them, one value a row. */
  readonly codes?: Int32Array
}

/** Collects one column of the table from the raw values of a typed format. */
export class ColumnBuilder {
  readonly leaf: Leaf
  readonly type: ColumnType
  readonly pieces: Piece[] = []
  readonly losses: Losses = noLosses()
  /** Whether these are dates that the file ties to UTC. */
  hasOffsets: boolean
  readonly #arena: Arena
  readonly #overrides: ReadOverrides
  #packer: TextPacker | undefined
  /** Kept from piece to piece, since fresh memory is slow to touch. */
  #numbers = new Float64Array(0)
  readonly #text = new ByteBuffer()
  /** The dictionary that was converted last. No numbers if that lost something. */
  #known: { readonly values: RawValues['values']; readonly numbers?: Float64Array } | undefined

  constructor(leaf: Leaf, type: ColumnType, arena: Arena, overrides: ReadOverrides) {
    this.leaf = leaf
    this.type = type
    this.hasOffsets = type === 'date' && leaf.scalar.zone !== undefined
    this.#arena = arena
    this.#overrides = overrides
  }

  /** Adds rows `from`..`to` of the file's column that this one is, or is a member of. */
  add(raws: RawValues, from: number, to: number): void {
    const { values, codes } = raws
    const { keys } = this.leaf
    const rawAt = (row: number): unknown => {
      let raw = !codes ? values[row] : codes[row] < 0 ? null : values[codes[row]]
      for (let i = 0; i < keys.length; i++) raw = memberOf(raw, keys[i])
      return raw
    }
    const known = this.type !== 'text' && codes && this.#convertAll(values)
    if (!known) return this.addEach(rawAt, from, to)
    const numbers = this.#roomFor(to - from)
    lookUp(known, codes.subarray(from, to), numbers)
    this.pieces.push(packNumbers(numbers, this.type, this.#arena))
  }

  /** Adds the raw values of rows `from`..`to`. It asks for each once, in order. */
  addEach(rawAt: (row: number) => unknown, from: number, to: number): void {
    if (this.type === 'text') return void this.pieces.push(this.#packTexts(rawAt, from, to))
    const numbers = this.#roomFor(to - from)
    for (let row = from; row < to; row++)
      numbers[row - from] = this.#number(rawAt(row), this.losses)
    this.pieces.push(packNumbers(numbers, this.type, this.#arena))
  }

  /** Adds the rows that another thread's builder collected. */
  absorb(other: Pick<ColumnBuilder, 'losses' | 'hasOffsets'> & { pieces: readonly Piece[] }): void {
    const { tooLarge, ...counts } = other.losses
    for (const piece of other.pieces) this.pieces.push(piece)
    for (const name of Object.keys(counts) as (keyof typeof counts)[])
      this.losses[name] += counts[name]
    this.losses.tooLarge ||= tooLarge
    this.hasOffsets ||= other.hasOffsets
  }

  /** True if the values are numbers of this type as they are, and need not go through their text. */
  get takesNumbers(): boolean {
    const stored = this.leaf.scalar.type
    return stored === this.type || (stored === 'boolean' && this.type === 'number')
  }

  warnings(): Warning[] {
    const { roundedDecimals, roundedTimes, impossibleDates, misfits } = this.losses
    const counted = [
      ['rounded-decimals', roundedDecimals, 'rounded to about 16 digits'],
      ['time-cut', roundedTimes, 'cut to whole milliseconds'],
      ['impossible-dates', impossibleDates, 'left missing, being beyond the year 275760'],
      ['type-mismatch', misfits, `left missing, not being a ${this.type}`],
    ] as const
    const lost = counted
      .filter(([, count]) => count > 0)
      .map(([code, count, fate]) => ({
        code,
        message:
          `In column ${JSON.stringify(this.leaf.name)}, ${count.toLocaleString('en-US')} ` +
          `${count === 1 ? 'value was' : 'values were'} ${fate}. Read it as text to keep all.`,
      }))
    const { zone } = this.leaf.scalar
    if (!this.hasOffsets || !zone || /^((Etc\/)?(UTC|GMT)|Z|\+00:?00)$/i.test(zone)) return lost
    const message =
      `Column ${JSON.stringify(this.leaf.name)} was saved with the time zone ${JSON.stringify(zone)}, ` +
      'and is read in UTC. Set its time zone to work in local time.'
    return [...lost, { code: 'time-zone', message }]
  }

  #roomFor(count: number): Float64Array {
    if (this.#numbers.length < count) this.#numbers = new Float64Array(count)
    return this.#numbers.subarray(0, count)
  }

  #packTexts(rawAt: (row: number) => unknown, from: number, to: number): Piece {
    const packer = (this.#packer ??= new TextPacker(this.#arena))
    const { scalar } = this.leaf
    // The packer is fastest when it is given the same array each time.
    const copy = this.#text
    let last: unknown
    for (let row = from; row < to; row++) {
      const raw = rawAt(row)
      if (isAbsent(raw)) {
        packer.addMissing()
        continue
      }
      if (!Object.is(raw, last)) {
        const text = scalar.text((last = raw))
        copy.length = 0
        if (typeof text === 'string') copy.appendText(text)
        else copy.append(text)
      }
      packer.add(copy.bytes, 0, copy.length)
    }
    return packer.finishPiece()
  }

  /** Nothing if a value loses something, since the warnings count rows. */
  #convertAll(values: RawValues['values']): Float64Array | undefined {
    if (this.#known?.values !== values) {
      const losses = noLosses()
      const numbers = new Float64Array(values.length)
      for (let i = 0; i < numbers.length; i++) numbers[i] = this.#number(values[i], losses)
      this.#known = Object.values(losses).some(Boolean) ? { values } : { values, numbers }
    }
    return this.#known.numbers
  }

  #number(raw: unknown, losses: Losses): number {
    if (isAbsent(raw)) return NaN
    const { type, leaf } = this
    const { scalar } = leaf
    if (this.takesNumbers) return scalar.number!(raw, losses)
    const text = textOf(scalar, raw)
    const value = convertText(text, type, this.#overrides)
    if (Number.isNaN(value) && !isMissingMark(text)) losses.misfits++
    else if (type === 'date' && noticed.traits & OFFSET && !Number.isNaN(value))
      this.hasOffsets = true
    if (losesDigits(text, value)) losses.tooLarge = true
    return value
  }
}

export function noLosses(): Losses {
  return { tooLarge: false, roundedDecimals: 0, roundedTimes: 0, impossibleDates: 0, misfits: 0 }
}

function lookUp(known: Float64Array, codes: Int32Array, out: Float64Array): void {
  for (let i = 0; i < codes.length; i++) out[i] = codes[i] < 0 ? NaN : known[codes[i]]
}
