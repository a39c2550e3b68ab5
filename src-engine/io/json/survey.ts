import { LIMITS } from '../limits.ts'
import type { ReadOverrides } from '../read-options.ts'
import { readBytes } from '../source/read-range.ts'
import { CLOSE_ARRAY, COMMA, isOpening, LETTER_N, OPEN_ARRAY, OPEN_OBJECT } from './characters.ts'
import { Fault } from './fault.ts'
import { ObjectReader, type Member, type ObjectShape } from './object-shape.ts'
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

/** Something that could be the table. */
export interface Candidate {
  readonly shape: Shape
  readonly path: readonly string[]
  readonly start: number
  end: number
  /** One for each column if it is `indexed` or `columns`, and otherwise one. */
  readonly blocks: Block[]
  /** Members that are no part of it, such as a count beside records or columns. */
  others?: readonly Member[]
  /** The numbers of rows that the object around it states. */
  readonly stated?: readonly number[]
  /** Set if it lies in an element of an array, and so is usually a field of a record. */
  readonly isField?: boolean
}

export interface SurveyRules {
  /** False by the first release's rules, which know no object that holds rows. */
  readonly newShapes: boolean
  /** The path of the rows, if the user named one. */
  readonly wanted?: string
  /** How to take the object there. */
  readonly chosen?: ReadOverrides['jsonLayout']
  /** The starts of objects that looked `indexed`, and proved not to be. */
  readonly notIndexed: ReadonlySet<number>
}

/** A longer array is worth checking on the pool. */
const SHORT_ARRAY_BYTES = 1 << 16
/** After so many, a short candidate is kept only if it is the largest of its shape so far. */
const CANDIDATES_KEPT = 200
const LEAST_PAIRS = 100
/** An array that wraps tables has few elements, and soon shows a list of names. */
const MOST_ELEMENTS = 20
const HEAD_BYTES = 4096
const NAMES_INSIDE = /"(columns|column_?names|cols|fields|headers?)"\s*:\s*\[/i
const VALUES_KEPT = LIMITS.columns + 10

/** Walks the object that wraps a file, stepping over what could be the rows. */
export class Survey {
  readonly candidates = new Set<Candidate>()
  /** The number of values that are not walked into, and the first of them. */
  valueCount = 0
  readonly firstValues: { readonly path: readonly string[]; readonly start: number }[] = []
  /** The paths of objects that could also be pandas' columns. */
  readonly doubtful = new Set<string>()
  readonly #outline: Outline
  readonly #window: Window
  readonly #objects: ObjectReader
  readonly #rules: SurveyRules
  readonly #largest = new Map<Shape, number>()
  /** How many of the arrays around the walk hold records. */
  #records = 0

  constructor(outline: Outline, window: Window, rules: SurveyRules) {
    this.#outline = outline
    this.#window = window
    this.#objects = new ObjectReader(outline, window)
    this.#rules = rules
  }

  /** Whether the array at the top of a file is a wrapper, and not simply the rows. */
  wraps(start: number): boolean {
    return this.#wrapped(start, []) !== undefined
  }

  /** Returns the end of the value that starts at `start`. What was found before a fault is kept. */
  walk(start: number, path: readonly string[] = []): number {
    const byte = this.#window.byteAt(start)
    if (isOpening(byte) && path.length >= LIMITS.jsonDepth) throw new Fault('depth', start)
    if (byte === OPEN_OBJECT) return this.#object(start, path)
    if (byte === OPEN_ARRAY) return this.#array(start, path).end
    this.#noteValue(start, path)
    return this.#window.skip(start, skipScalar)
  }

  #object(start: number, path: readonly string[]): number {
    const table = this.#asTable(start, path)
    if (table) {
      this.#noteValue(start, path)
      this.#keep(table)
      return table.end
    }
    const { end: cut } = this.#outline.source
    const stated: number[] = []
    const others: Member[] = []
    const columns: Candidate = { shape: 'columns', path, start, end: cut, blocks: [], stated }
    let isPlain = true
    let areLists = true
    const valuesBefore = this.valueCount
    try {
      columns.end = this.#objects.forEachMember(start, (member) => {
        const { key, start: at } = member
        const byte = this.#window.byteAt(at)
        if (isOpening(byte)) isPlain = false
        if (byte !== OPEN_ARRAY) {
          if (at < cut && others.length === 0) others.push(member)
          const count = stated.length < MOST_ELEMENTS ? this.#objects.countIn(member) : undefined
          if (count !== undefined) stated.push(count)
          return this.walk(at, [...path, key])
        }
        areLists &&= !isOpening(firstPresentByte(this.#window, at))
        const array = this.#array(at, [...path, key], stated)
        // One past the limit is enough to refuse the file.
        if (columns.blocks.length <= LIMITS.columns) columns.blocks.push(array)
        return array.end
      })
      return columns.end
    } finally {
      const isWhole = others.length === 0
      const isColumns =
        columns.blocks.length > 1
          ? isWhole || (areLists && this.#rules.newShapes)
          : isWhole && path.length === 0
      if (isColumns) this.#keep(isWhole ? columns : { ...columns, others })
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
    const { newShapes, chosen, notIndexed } = this.#rules
    if (!newShapes || this.#leadsOn(path)) return undefined
    const asked = this.#isWanted(path) ? chosen : undefined
    const found: ObjectShape = this.#objects.shapeOf(
      start,
      path.length,
      !notIndexed.has(start),
      asked,
    )
    if (found.shape !== 'indexed' && found.mayBeIndexed) this.doubtful.add(path.join('.'))
    if (found.shape === 'object') return undefined
    const whole = { ...this.#objects.spanOf(start, path.length), key: '' }
    const table = { shape: found.shape, path, start, end: whole.end }
    return found.shape === 'keyed'
      ? { ...table, blocks: [whole], others: found.others }
      : { ...table, blocks: [...found.columns] }
  }

  /** The starts of the elements, if the array may only wrap the table. */
  #wrapped(
    start: number,
    path: readonly string[],
  ): { starts: number[]; areRecords: boolean } | undefined {
    const window = this.#window
    const first = firstPresentByte(window, start)
    const isAsked = this.#leadsOn(path)
    const mayWrap = path.length === 0 ? first !== CLOSE_ARRAY : first === OPEN_OBJECT
    if (!this.#rules.newShapes || !(isAsked || mayWrap)) return undefined
    const head = readBytes(this.#outline.source, start, HEAD_BYTES)
    const hasNames = first === OPEN_OBJECT && mayHoldTables(head)
    if (!isAsked && !hasNames && path.length > 0) return undefined
    const starts = this.#objects.elements(
      start,
      path.length,
      isAsked || hasNames ? MOST_ELEMENTS : 2,
    )
    if (!starts) return undefined
    const isPaged =
      path.length === 0 &&
      starts.length === 2 &&
      first === OPEN_OBJECT &&
      window.byteAt(starts[1]) === OPEN_ARRAY &&
      isOpening(firstPresentByte(window, starts[1]))
    return isAsked || hasNames || isPaged ? { starts, areRecords: !isPaged } : undefined
  }

  #array(start: number, path: readonly string[], stated?: readonly number[]): Block {
    const window = this.#window
    const shape = arrayShape(firstPresentByte(window, start))
    const key = path.at(-1) ?? ''
    const wrapped = this.#wrapped(start, path)
    if (wrapped) {
      const { starts, areRecords } = wrapped
      const span = this.#outline.spanAt(start, path.length)
      const whole = { ...span, key, count: starts.length }
      if (areRecords || this.#isWanted(path))
        this.#keep({ shape, path, start, end: span.end, blocks: [whole], stated })
      this.#records += Number(areRecords)
      for (const [index, at] of starts.entries()) this.walk(at, [...path, String(index)])
      this.#records -= Number(areRecords)
      return whole
    }
    this.#noteValue(start, path)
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
    this.#keep({ shape, path, start, end: block.end, blocks: [block], stated })
    return block
  }

  #keep(candidate: Candidate): void {
    const { shape, path, blocks } = candidate
    const size = blocks.at(0)?.count ?? 0
    const isLargest = size > (this.#largest.get(shape) ?? 0)
    if (isLargest) this.#largest.set(shape, size)
    const isUnchecked = blocks.some(({ count }) => count === undefined)
    const hasRoom = this.candidates.size < CANDIDATES_KEPT || path.length === 0
    if (isLargest || isUnchecked || hasRoom || this.#isWanted(path)) {
      this.candidates.add(this.#records > 0 ? { ...candidate, isField: true } : candidate)
    }
  }

  #noteValue(start: number, path: readonly string[]): void {
    if (this.valueCount++ < VALUES_KEPT) this.firstValues.push({ path, start })
  }

  /** Whether the path of the rows goes on from here. */
  #leadsOn(path: readonly string[]): boolean {
    const { wanted } = this.#rules
    return !!wanted && wanted.startsWith(path.length > 0 ? `${path.join('.')}.` : '')
  }

  #isWanted(path: readonly string[]): boolean {
    const { wanted } = this.#rules
    return wanted !== undefined && path.join('.') === wanted
  }
}

/** Whether the array that starts these bytes soon shows a list of names. */
export function mayHoldTables(bytes: Buffer): boolean {
  return NAMES_INSIDE.test(bytes.toString('latin1', 0, HEAD_BYTES))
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
