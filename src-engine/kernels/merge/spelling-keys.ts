import { Arena } from '../../columns/arena.ts'
import { valueReader } from '../../columns/read-value.ts'
import { mixHash } from '../../columns/text-bytes.ts'
import { TextPacker } from '../../columns/text-packer.ts'
import type { Vector } from '../../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { assembleVectors } from '../assemble.ts'
import { isFigure, wordsOf } from './words.ts'

/** Texts that agree in `unordered` or in `joined`, which are 53-bit hashes, are spellings of one thing. */
export interface SpellingKeys {
  /** The words with spaces between them. */
  readonly phrase: Vector
  /** Of the words in any order. */
  readonly unordered: Vector
  /** Without the spaces, so that U.S.A. meets USA. */
  readonly joined: Vector
}

interface KeysJob {
  readonly texts: Vector
  readonly unordered: Float64Array
  readonly joined: Float64Array
}

/** A text costs far more here than in other kernels, so morsels are smaller. */
const MORSEL_SHARE = 1 / 8
const HIGH_FACTOR = 0x2c1b3c6d
const LOW_FACTOR = 0x297a2d39

/** `texts` has no missing value. */
export function spellingKeys(texts: Vector, execution: Execution): SpellingKeys {
  const { length } = texts
  const morselRows = Math.ceil(execution.morselRows * MORSEL_SHARE)
  const job = {
    texts,
    unordered: allocate(Float64Array, length),
    joined: allocate(Float64Array, length),
  }
  const pieces = runRows(spellingKeysKernel, job, length, { ...execution, morselRows })
  const [phrase] = assembleVectors([{ type: 'text', pieces }], execution)
  const [unordered, joined] = [job.unordered, job.joined].map((values): Vector => ({
    type: 'number',
    length,
    storage: { form: 'floats', values },
  }))
  return { phrase, unordered, joined }
}

export const spellingKeysKernel = defineRowKernel('spelling-keys', (job: KeysJob) => {
  const phrases = new TextPacker(new Arena())
  // The texts are distinct, so a dictionary would not pay.
  phrases.close()
  const read = valueReader(job.texts)
  return (from, to) => {
    for (let position = from; position < to; position++) {
      const text = read(position) as string
      const words = wordsOf(text)
      if (words.length === 0) words.push(text.trim())
      phrases.addString(words.join(' '))
      job.joined[position] = joinedHash(words)
      job.unordered[position] = wordsHash(words, mayMove(words))
    }
    return phrases.finishPiece()
  }
})

/** Room 1 Floor 2 is not Floor 1 Room 2, and A to B is not B to A. */
function mayMove(words: readonly string[]): boolean {
  let figures = 0
  for (const word of words) if (word === 'to' || (isFigure(word) && ++figures > 1)) return false
  return true
}

function wordsHash(words: readonly string[], inAnyOrder: boolean): number {
  let high = 0
  let low = 0
  for (let i = 0; i < words.length; i++) {
    const place = inAnyOrder ? 0 : i + 1
    high = (high + mixHash(place, hashOn(1, words[i], HIGH_FACTOR))) | 0
    low = (low + mixHash(place, hashOn(1, words[i], LOW_FACTOR))) | 0
  }
  return asOneNumber(high, low)
}

/** Numbers and signs stay apart, so that 1 2 is not 12. */
function joinedHash(words: readonly string[]): number {
  let high = 1
  let low = 1
  for (let i = 0; i < words.length; i++) {
    const isApart = i > 0 && !isLetter(words[i][0]) && !isLetter(words[i - 1].at(-1)!)
    const word = isApart ? ` ${words[i]}` : words[i]
    high = hashOn(high, word, HIGH_FACTOR)
    low = hashOn(low, word, LOW_FACTOR)
  }
  return asOneNumber(high, low)
}

function hashOn(hash: number, word: string, factor: number): number {
  for (let i = 0; i < word.length; i++) {
    hash = Math.imul(hash ^ word.charCodeAt(i), factor)
    hash ^= hash >>> 15
  }
  return hash
}

function asOneNumber(high: number, low: number): number {
  return (high >>> 0) * 2 ** 21 + (low >>> 11)
}

function isLetter(character: string): boolean {
  return (character >= 'a' && character <= 'z') || (character > 'z' && /\p{L}/u.test(character))
}
