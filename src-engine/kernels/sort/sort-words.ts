// A sort key is read as a sequence of signed 32-bit words that compare as the values do.
import { BATCH_ROWS, type Execution } from '../../runtime/execution.ts'
import { readCodes } from '../../columns/codes.ts'
import { viewsOf } from '../../columns/text-bytes.ts'
import { TOUCHED_TEXTS, touchTexts } from '../../columns/touch-texts.ts'
import {
  isCoded,
  NO_SEGMENT,
  type CodedStorage,
  type SpanStorage,
  type Storage,
  type Vector,
} from '../../columns/vector.ts'
import {
  fillFloatWords,
  MISSING,
  planFloatScale,
  readKeys,
  type FloatScale,
} from './float-words.ts'
import { digestOf, DIGESTS, planDigests, type DigestPlan } from './text-digest.ts'

export interface SortKey<S extends Storage = Storage> {
  readonly vector: Vector<S>
  readonly descending?: boolean
  /** By code, the code to sort by in its place. Missing stays 0. */
  readonly ranks?: Int32Array
}

/** Keys that are read together: several coded ones in one word, or one longer key. */
export type Level =
  | { readonly form: 'codes'; readonly keys: SortKey<CodedStorage>[] }
  | { readonly form: 'floats'; readonly key: SortKey; readonly scale: FloatScale }
  | { readonly form: 'spans'; readonly key: SortKey<SpanStorage>; readonly digests: DigestPlan }

/**
 * Which word comes next: a level, and how many of its words were already found equal. A text starts
 * with its digest, and is then at depth `n` when `n - 1` of its bytes were found equal.
 */
export interface Cursor {
  readonly level: number
  readonly depth: number
}

const SIGN = 1 << 31
/** A text word is three bytes, then how many bytes were left: this stands for "more than three". */
const MORE = 4

const rows = new Int32Array(BATCH_ROWS)
const codes = new Int32Array(BATCH_ROWS)

export function planLevels(keys: readonly SortKey[], execution: Execution): Level[] {
  const levels: Level[] = []
  let space = Infinity
  for (const { vector, descending = false, ranks } of keys) {
    if (isCoded(vector)) {
      const last = levels.at(-1)
      space *= vector.storage.size
      if (last?.form === 'codes' && space < 2 ** 31) last.keys.push({ vector, descending, ranks })
      else {
        levels.push({ form: 'codes', keys: [{ vector, descending, ranks }] })
        space = vector.storage.size
      }
    } else if (vector.storage.form === 'spans') {
      const texts = vector as Vector<SpanStorage>
      levels.push({
        form: 'spans',
        key: { vector: texts, descending },
        digests: planDigests(texts),
      })
    } else {
      const scale = planFloatScale(vector, descending, execution)
      levels.push({ form: 'floats', key: { vector, descending }, scale })
    }
  }
  return levels
}

/** Where to go on among rows that all have `word`; undefined if they are equal in every key. */
export function advance(levels: Level[], cursor: Cursor, word: number): Cursor | undefined {
  const level = levels[cursor.level]
  const { depth } = cursor
  if (level.form === 'spans' && depth > 0) {
    const goesOn = (word & 0xff) === (level.key.descending ? 0 : MORE)
    if (goesOn) return { level: cursor.level, depth: depth + 3 }
  } else if (level.form === 'spans' ? word !== MISSING : level.form === 'floats' && depth === 0) {
    return { level: cursor.level, depth: 1 }
  }
  return nextLevel(levels, cursor)
}

export function nextLevel(levels: Level[], cursor: Cursor): Cursor | undefined {
  return cursor.level + 1 < levels.length ? { level: cursor.level + 1, depth: 0 } : undefined
}

/** Fills `words[from..to]` for the same range of `positions`, or for 0, 1, 2... without them. */
export function fillWords(
  levels: Level[],
  { level: index, depth }: Cursor,
  positions: Int32Array | undefined,
  from: number,
  to: number,
  words: Int32Array,
): void {
  const level = levels[index]
  for (let at = from; at < to; at += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, to - at)
    if (level.form === 'codes') {
      for (let key = 0; key < level.keys.length; key++) {
        const { vector, descending = false, ranks } = level.keys[key]
        if (positions) readCodes(through(vector, positions, at, count), 0, count, codes)
        else readCodes(vector, at, count, codes)
        if (ranks) for (let i = 0; i < count; i++) codes[i] = ranks[codes[i]]
        addCodeWords(vector.storage.size, descending, key === 0, words, at, count)
      }
    } else if (level.form === 'floats') {
      const { vector, descending = false } = level.key
      if (positions) readKeys(through(vector, positions, at, count), descending, 0, count)
      else readKeys(vector, descending, at, count)
      fillFloatWords(level.scale, depth, words, at, count)
    } else {
      const { vector, descending = false } = level.key
      findRows(vector, positions, at, count)
      if (depth === 0) fillDigests(vector.storage, level.digests, descending, words, at, count)
      else fillTextWords(vector.storage, depth - 1, descending, words, at, count)
    }
  }
}

function findRows(
  vector: Vector,
  positions: Int32Array | undefined,
  at: number,
  count: number,
): void {
  if (positions) for (let i = 0; i < count; i++) rows[i] = positions[at + i]
  else for (let i = 0; i < count; i++) rows[i] = at + i
  const index = vector.rows
  if (index) for (let i = 0; i < count; i++) rows[i] = index[rows[i]]
}

/** A batch of `positions` as a vector of its own, valid until the next call. */
function through<S extends Storage>(
  vector: Vector<S>,
  positions: Int32Array,
  at: number,
  count: number,
): Vector<S> {
  findRows(vector, positions, at, count)
  return { type: vector.type, length: count, storage: vector.storage, rows }
}

function addCodeWords(
  size: number,
  descending: boolean,
  first: boolean,
  words: Int32Array,
  at: number,
  count: number,
): void {
  const last = size - 1
  const step = descending ? -1 : 1
  const origin = descending ? last : -1
  for (let i = 0; i < count; i++) {
    const code = codes[i]
    const rank = code === 0 ? last : origin + Math.imul(step, code)
    words[at + i] = first ? rank : Math.imul(words[at + i], size) + rank
  }
}

function fillDigests(
  { segments, spans }: SpanStorage,
  { prefix, terms }: DigestPlan,
  descending: boolean,
  words: Int32Array,
  at: number,
  count: number,
): void {
  const views = viewsOf(segments)
  for (let i = 0; i < count; i++) {
    if (i % TOUCHED_TEXTS === 0)
      touchTexts(spans, segments, rows, i, Math.min(count, i + TOUCHED_TEXTS))
    const span = 3 * rows[i]
    if (spans[span] === NO_SEGMENT) words[at + i] = MISSING
    else {
      const digest = digestOf(prefix, terms, views[spans[span]], spans[span + 1], spans[span + 2])
      words[at + i] = descending ? DIGESTS - 1 - digest : digest
    }
  }
}

function fillTextWords(
  { segments, spans }: SpanStorage,
  offset: number,
  descending: boolean,
  words: Int32Array,
  at: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    const span = 3 * rows[i]
    const bytes = segments[spans[span]]
    const start = spans[span + 1] + offset
    const left = Math.min(spans[span + 2] - start, MORE)
    let word = 0
    if (left > 0) word = bytes[start] << 24
    if (left > 1) word |= bytes[start + 1] << 16
    if (left > 2) word |= bytes[start + 2] << 8
    words[at + i] = (descending ? (~word & ~0xff) | (MORE - left) : word | left) ^ SIGN
  }
}
