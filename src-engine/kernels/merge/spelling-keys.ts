import { Arena } from '../../columns/arena.ts'
import { valueReader } from '../../columns/read-value.ts'
import { TextPacker } from '../../columns/text-packer.ts'
import type { Vector } from '../../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { assembleVectors } from '../assemble.ts'
import { isFigure, wordsOf } from './words.ts'

/** Texts that agree in `sorted` or in `joined` are spellings of one thing. */
export interface SpellingKeys {
  /** The words with spaces between them. */
  readonly phrase: Vector
  readonly sorted: Vector
  /** Without the spaces, so that U.S.A. meets USA. */
  readonly joined: Vector
}

/** A text costs far more here than in other kernels, so morsels are smaller. */
const MORSEL_SHARE = 1 / 8

/** `texts` has no missing value. */
export function spellingKeys(texts: Vector, execution: Execution): SpellingKeys {
  const morselRows = Math.ceil(execution.morselRows * MORSEL_SHARE)
  const morsels = runRows(spellingKeysKernel, texts, texts.length, { ...execution, morselRows })
  const [phrase, sorted, joined] = assembleVectors(
    [0, 1, 2].map((key) => ({ type: 'text', pieces: morsels.map((pieces) => pieces[key]) })),
    execution,
  )
  return { phrase, sorted, joined }
}

export const spellingKeysKernel = defineRowKernel('spelling-keys', (texts: Vector) => {
  const arena = new Arena()
  const packers = [0, 1, 2].map(() => new TextPacker(arena))
  const [phrases, sorted, joined] = packers
  const read = valueReader(texts)
  return (from, to) => {
    for (let position = from; position < to; position++) {
      const text = read(position) as string
      const words = wordsOf(text)
      const phrase = words.length > 0 ? words.join(' ') : text.trim()
      phrases.addString(phrase)
      joined.addString(words.length > 1 ? joinedUp(words) : phrase)
      sorted.addString(words.length > 1 && mayMove(words) ? words.sort().join(' ') : phrase)
    }
    return packers.map((packer) => packer.finishPiece())
  }
})

/** Room 1 Floor 2 is not Floor 1 Room 2, and A to B is not B to A. */
function mayMove(words: readonly string[]): boolean {
  return words.filter(isFigure).length < 2 && !words.includes('to')
}

/** Numbers and signs stay apart, so that 1 2 is not 12. */
function joinedUp(words: readonly string[]): string {
  let joined = words[0]
  for (let i = 1; i < words.length; i++) {
    const isApart = !isLetter(words[i][0]) && !isLetter(words[i - 1].at(-1)!)
    joined += isApart ? ` ${words[i]}` : words[i]
  }
  return joined
}

function isLetter(character: string): boolean {
  return (character >= 'a' && character <= 'z') || (character > 'z' && /\p{L}/u.test(character))
}
