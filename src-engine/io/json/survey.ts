import { LIMITS } from '../limits.ts'
import { COMMA, isOpening, LETTER_N, OPEN_ARRAY, OPEN_OBJECT } from './characters.ts'
import { Fault } from './fault.ts'
import { ObjectReader } from './object-shape.ts'
import type { Outline, Span } from './outline.ts'
import { skipElements, skipScalar } from './scan.ts'
import type { Window } from './window.ts'

/** `pairs` is a long object of plain values. It gives a row for each only when its path is named. */
export type Shape =
  | 'records'
  | 'arrays'
  | 'values'
  | 'pairs'
  | 'keyed'
  | 'indexed'
  | 'columns'
  | 'object'

/** An array or an object whose values are the rows, or one column's cells. */
export interface Block extends Span {
  readonly key: string
  /** Its number of values. A long block is neither counted nor checked by the survey. */
  count?: number
}

/** Something outside every array that could be the table. */
export interface Candidate {
  readonly shape: Shape
  readonly path: readonly string[]
  readonly start: number
  end: number
  /** One for each column if it is `indexed` or `columns`, and otherwise one. */
  readonly blocks: Block[]
}

export interface SurveyRules {
  /** False by the first release's rules, which know no object that holds rows. */
  readonly newShapes: boolean
  /** The path of the rows, if the user named one. */
  readonly wanted?: string
  /** The starts of objects that looked `indexed`, and proved not to be. */
  readonly notIndexed: ReadonlySet<number>
}

/** A longer array is worth checking on the pool. */
const SHORT_ARRAY_BYTES = 1 << 16
/** After so many, a short candidate is kept only if it is the largest of its shape so far. */
const CANDIDATES_KEPT = 200
const LEAST_PAIRS = 100
const VALUES_KEPT = LIMITS.columns + 10

/** Walks the object that wraps a file, stepping over what could be the rows. */
export class Survey {
  readonly candidates = new Set<Candidate>()
  /** The number of values that are not walked into, and the first of them. */
  valueCount = 0
  readonly firstValues: { readonly path: readonly string[]; readonly start: number }[] = []
  readonly #outline: Outline
  readonly #window: Window
  readonly #objects: ObjectReader
  readonly #rules: SurveyRules
  readonly #largest = new Map<Shape, number>()

  constructor(outline: Outline, window: Window, rules: SurveyRules) {
    this.#outline = outline
    this.#window = window
    this.#objects = new ObjectReader(outline, window)
    this.#rules = rules
  }

  /** Returns the end of the object that opens at `start`. What was found before a fault is kept. */
  walk(start: number, path: readonly string[] = []): number {
    if (path.length >= LIMITS.jsonDepth) throw new Fault('depth', start)
    const table = this.#asTable(start, path)
    if (table) {
      this.#noteValue(start, path)
      this.#keep(table)
      return table.end
    }
    const { end: cut } = this.#outline.source
    const columns: Candidate = { shape: 'columns', path, start, end: cut, blocks: [] }
    let isColumns = true
    let isPlain = true
    const valuesBefore = this.valueCount
    try {
      columns.end = this.#objects.forEachMember(start, ({ key, start: at }) => {
        const byte = this.#window.byteAt(at)
        if (byte !== OPEN_ARRAY && at < cut) isColumns = false
        if (isOpening(byte)) isPlain = false
        if (byte === OPEN_OBJECT) return this.walk(at, [...path, key])
        this.#noteValue(at, [...path, key])
        if (byte !== OPEN_ARRAY) return this.#window.skip(at, skipScalar)
        const array = this.#array(at, [...path, key])
        // One past the limit is enough to refuse the file.
        if (isColumns && columns.blocks.length <= LIMITS.columns) columns.blocks.push(array)
        return array.end
      })
      return columns.end
    } finally {
      if (isColumns && (path.length === 0 || columns.blocks.length > 1)) this.#keep(columns)
      if (isPlain) this.#keepPairs(columns, this.valueCount - valuesBefore)
      if (this.#isWanted(path)) this.#keep({ ...columns, shape: 'object', blocks: [] })
    }
  }

  /** For an object whose members are the last `count` values that were noted. */
  #keepPairs({ path, start, end }: Candidate, count: number): void {
    if (!this.#rules.newShapes || count < LEAST_PAIRS) return
    const block = { ...this.#objects.spanOf(start, path.length), key: '', count }
    this.#keep({ shape: 'pairs', path, start, end, blocks: [block] })
    if (!this.#isWanted(path)) return
    this.valueCount -= count
    this.firstValues.splice(this.valueCount)
    this.#noteValue(start, path)
  }

  #asTable(start: number, path: readonly string[]): Candidate | undefined {
    const { newShapes, wanted, notIndexed } = this.#rules
    const leadsOn =
      wanted?.startsWith(path.length > 0 ? `${path.join('.')}.` : '') && !this.#isWanted(path)
    if (!newShapes || leadsOn) return undefined
    const found = this.#objects.shapeOf(start, path.length, !notIndexed.has(start))
    if (!found) return undefined
    const whole = { ...this.#objects.spanOf(start, path.length), key: '' }
    const blocks = found.shape === 'keyed' ? [whole] : [...found.columns]
    return { shape: found.shape, path, start, end: whole.end, blocks }
  }

  #array(start: number, path: readonly string[]): Block {
    const window = this.#window
    const shape = arrayShape(firstPresentByte(window, start))
    const key = path.at(-1)!
    let count = 0
    const scan = (bytes: Uint8Array, at: number): number => {
      count = 0
      return skipElements(bytes, at, path.length, () => count++)
    }
    const end = window.skipWithin(start, scan, SHORT_ARRAY_BYTES)
    const block: Block =
      end < 0
        ? { ...this.#outline.spanAt(start, path.length), key }
        : { start, end, depth: path.length + 1, closed: true, key, count }
    this.#keep({ shape, path, start, end: block.end, blocks: [block] })
    return block
  }

  #keep(candidate: Candidate): void {
    const { shape, path, blocks } = candidate
    const size = blocks.at(0)?.count ?? 0
    const isLargest = size > (this.#largest.get(shape) ?? 0)
    if (isLargest) this.#largest.set(shape, size)
    const isUnchecked = blocks.some(({ count }) => count === undefined)
    const hasRoom = this.candidates.size < CANDIDATES_KEPT || path.length === 0
    if (isLargest || isUnchecked || hasRoom || this.#isWanted(path)) this.candidates.add(candidate)
  }

  #noteValue(start: number, path: readonly string[]): void {
    if (this.valueCount++ < VALUES_KEPT) this.firstValues.push({ path, start })
  }

  #isWanted(path: readonly string[]): boolean {
    const { wanted } = this.#rules
    return wanted !== undefined && path.join('.') === wanted
  }
}

export function arrayShape(firstElement: number): 'records' | 'arrays' | 'values' {
  if (firstElement === OPEN_OBJECT) return 'records'
  return firstElement === OPEN_ARRAY ? 'arrays' : 'values'
}

/** The first byte of the first element other than `null` in the array that opens at `at`. */
export function firstPresentByte(window: Window, at: number): number {
  at = window.skipSpace(at + 1)
  while (window.byteAt(at) === LETTER_N) {
    at = window.skipSpace(window.skip(at, skipScalar))
    if (window.byteAt(at) !== COMMA) break
    at = window.skipSpace(at + 1)
  }
  return window.byteAt(at)
}
