import { VARIES } from '../../../columns/parse/traits.ts'
import { labelsOf, type Vector } from '../../../columns/vector.ts'
import {
  COMMA,
  DAY_FIRST,
  MONTH_FIRST,
  type Evidence,
  type Reading,
} from '../../../io/csv/cells/evidence.ts'
import {
  finalTypes,
  firstReading,
  gatherEvidence,
  labelled,
  likelyReadings,
} from '../../../io/csv/decide-types.ts'
import { joinNotes } from '../../../io/csv/notes.ts'
import { namesOf, type Pass } from '../../../io/csv/read-pass.ts'
import type { Range } from '../../../io/csv/read-ranges.ts'
import type { Note } from '../../../io/csv/scan/row-scanner.ts'
import type { ReadOverrides } from '../../../io/read-options.ts'
import { missingVector } from '../../../kernels/missing.ts'

/** What the ranges so far have shown of each column of delimited text. */
export class CsvColumns {
  names: string[] = []
  evidence: Evidence[]
  /** How a whole read would take each column, if the file ended here. */
  final: Reading[] = []
  /** The offset up to which each has been seen. */
  readonly seenTo: number[] = []
  readonly misfits: (Note | undefined)[] = []
  readonly #pass: Pass
  readonly #overrides: ReadOverrides
  readonly #unwrapped = new Set<number>()
  #asked: Reading[] = []

  constructor(pass: Pass, overrides: ReadOverrides) {
    this.#pass = pass
    this.#overrides = overrides
    this.evidence = pass.early
    this.widen(pass.ranges)
  }

  get delimiter(): string {
    const { delimiter, firstRules } = this.#pass.layout.dialect
    return delimiter.replace(/(?<=.) $/, firstRules ? ' ' : '')
  }

  /** Adds the columns that long rows bring. */
  widen(ranges: readonly Range[]): void {
    const { layout } = this.#pass
    const width = ranges.reduce(
      (most, { columns }) => Math.max(most, columns.length),
      this.evidence.length,
    )
    if (width === this.names.length) return
    this.names = namesOf(layout, width)
    this.#asked = this.names.map((name) => firstReading(this.#overrides, name))
    while (this.seenTo.length < width) this.seenTo.push(layout.first.offset)
    this.learn([], [])
  }

  /** Takes in what the ranges show of `columns`, where that is new. */
  learn(ranges: readonly Range[], columns: readonly number[]): void {
    const end = ranges.at(-1)?.end ?? 0
    const fresh = new Set(columns.filter((column) => this.seenTo[column] < end))
    const news = ranges.map((range) => ({
      ...range,
      columns: range.columns.map((part, column) => (fresh.has(column) ? part : undefined)),
    }))
    for (const column of fresh) {
      const notes = news.map(({ firstLine, columns }) => ({
        firstLine,
        note: columns[column]?.misfits,
      }))
      const earlier = { firstLine: 0, note: this.misfits[column] }
      this.misfits[column] = joinNotes([earlier, ...notes], ({ note }) => note)
      if (news.some(({ columns }) => columns[column]?.allWrapped === false)) {
        this.#unwrapped.add(column)
      }
      this.seenTo[column] = end
    }
    this.evidence = gatherEvidence(news, this.#asked, this.evidence)
    const types = finalTypes(this.evidence, this.#asked, this.delimiter)
    this.final = this.#likely().map((reading, column) => ({
      ...reading,
      type: types[column],
      unwrap: this.#pass.plan.readings[column]?.unwrap && !this.#unwrapped.has(column),
    }))
  }

  /** For the rows from `offset` on. Cells not seen yet are read so that they give evidence. */
  readingsAt(offset: number): Reading[] {
    return this.#likely().map((reading, column) => {
      const final = this.final[column]
      if (offset < this.seenTo[column] || final.unwrap) return final
      return this.#unwrapped.has(column) ? final : reading
    })
  }

  /** The columns, or all if the decimal mark or day order of one depends on those of the others. */
  withWitnesses(columns: readonly number[]): readonly number[] {
    const isOpen = ({ type, traits, ruledOut }: Evidence): boolean =>
      (traits & VARIES) !== 0 &&
      (type === 'date'
        ? !(ruledOut & (MONTH_FIRST | DAY_FIRST))
        : type === 'number' && !(ruledOut & COMMA))
    return columns.some((column) => isOpen(this.evidence[column]))
      ? [...this.names.keys()]
      : columns
  }

  labelsOf(column: number): Pick<Vector, 'zone' | 'unit'> {
    return labelsOf(labelled(missingVector(this.final[column].type!, 0), this.evidence[column]))
  }

  /** All that decides the values of a column, beside its type. */
  spellingOf(column: number): string {
    const { type, comma, dayFirst, unwrap } = this.final[column]
    const { traits, unit } = this.evidence[column]
    if (type === 'text') return unwrap ? 'unwrapped' : ''
    const isTurned = traits & VARIES && (type === 'date' ? dayFirst : comma)
    return `${isTurned ? 'turned' : ''}${unit || ''}`
  }

  #likely(): Reading[] {
    return likelyReadings(this.evidence, this.#asked, this.delimiter)
  }
}
