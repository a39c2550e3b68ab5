// V8 ends the whole process when its heap is full. So whatever turns a table into JavaScript values
// looks at the heap as it goes.
import { getHeapStatistics } from 'node:v8'
import { resourceLimits } from 'node:worker_threads'
import { OctopusError } from './errors.ts'
import { collect, megabytes, requireMemory } from './memory.ts'

const CHECK_BYTES = 2 * 2 ** 20
/** Beyond this share of its heap, V8 gives up after a few collections that free little. */
const USABLE_SHARE = 0.8
/** A little further on, V8 ends the process when an array grows. */
const MOST_ELEMENTS = 110_000_000
/** An array that grows is copied into one with half as many slots again. */
const GROWTH_BYTES_PER_ELEMENT = 12
/** No single value takes more than this, apart from the characters of a text. */
const VALUE_BYTES = 112

export class HeapGuard {
  readonly #length: number
  #unchecked = 0
  #done = 0

  /** For an array of `length`, which is refused at once if `leastBytes` will not fit. */
  constructor(length: number = 0, leastBytes: number = 0) {
    if (length > MOST_ELEMENTS) throw tooMany('a JavaScript array holds at most 110 million')
    this.#length = length
    requireHeap(leastBytes)
  }

  /** Counts one value that has been made, and returns it. */
  pass<Value>(value: Value): Value {
    this.#unchecked += VALUE_BYTES + (typeof value === 'string' ? 2 * value.length : 0)
    this.#done++
    if (this.#unchecked > CHECK_BYTES) {
      requireHeap(this.#unchecked + GROWTH_BYTES_PER_ELEMENT * Math.min(this.#done, this.#length))
      this.#unchecked = 0
    }
    return value
  }
}

/** Throws a `limit` error unless both this thread's heap and the process may grow by `bytes`, or they are few. */
export function requireHeap(bytes: number): void {
  if (bytes <= CHECK_BYTES) return
  const limit = USABLE_SHARE * heapLimit()
  const fits = (): boolean => getHeapStatistics().used_heap_size + bytes <= limit
  if (bytes <= limit && !fits()) collect()
  if (!fits()) {
    const advice = 'which --max-old-space-size sets'
    throw tooMany(`they do not fit in Node's heap of ${megabytes(heapLimit())} MB, ${advice}`)
  }
  requireMemory(bytes)
}

/** V8's own figure includes the space for new objects, which a small heap cannot count on. */
function heapLimit(): number {
  const whole = getHeapStatistics().heap_size_limit
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`
  const chosen = [...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1]
  const old = Number(chosen) || resourceLimits.maxOldGenerationSizeMb || Infinity
  return Math.min(whole, old * 2 ** 20)
}

function tooMany(reason: string): OctopusError {
  return new OctopusError(
    'limit',
    `There is not enough memory for so many values as JavaScript objects: ${reason}. ` +
      'Take fewer rows or columns, go through them one by one, or write a file.',
  )
}
