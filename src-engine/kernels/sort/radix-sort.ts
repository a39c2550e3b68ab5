const INSERTION_ROWS = 40
const MAX_DIGIT_BITS = 11
/** With no more rows than this to a top digit, insertion is quicker than passes for the other digits. */
const CROWD_ROWS = 16

const counts = new Int32Array(1 << MAX_DIGIT_BITS)

/** Sorts ranges of words, with their positions, on one thread. Stable. */
export class RadixSorter {
  #spareWords = new Int32Array(0)
  #sparePositions = new Int32Array(0)

  sort(words: Int32Array, positions: Int32Array, from: number, to: number): void {
    const length = to - from
    const home: Side = { words, positions, start: from }
    if (length <= INSERTION_ROWS) return insertionSort(home, words, positions, from, to)
    if (isRising(words, from, to)) return
    const [least, greatest] = wordExtent(words, from, to)
    const bits = 32 - Math.clz32(greatest - least)
    if (this.#spareWords.length < length) {
      this.#spareWords = new Int32Array(length)
      this.#sparePositions = new Int32Array(length)
    }
    // A digit with more values than there are rows would spend its time on empty counters.
    const passes = Math.ceil(bits / Math.min(MAX_DIGIT_BITS, 32 - Math.clz32(length)))
    const digitBits = Math.ceil(bits / passes)
    let source = home
    let target: Side = { words: this.#spareWords, positions: this.#sparePositions, start: 0 }
    const topBits = 32 - Math.clz32(length)
    if (passes > 1 && topBits <= MAX_DIGIT_BITS) {
      const top = { least, shift: bits - topBits, mask: (1 << topBits) - 1 }
      if (countDigits(home, length, top, 0) <= CROWD_ROWS) {
        distribute(home, target, length, top)
        return insertionSort(target, words, positions, from, to)
      }
    }
    for (let shift = 0; shift < bits; shift += digitBits) {
      const digit = { least, shift, mask: (1 << digitBits) - 1 }
      countDigits(source, length, digit, target.start)
      distribute(source, target, length, digit)
      ;[source, target] = [target, source]
    }
    if (source === home) return
    words.set(source.words.subarray(0, length), from)
    positions.set(source.positions.subarray(0, length), from)
  }
}

interface Side {
  readonly words: Int32Array
  readonly positions: Int32Array
  readonly start: number
}

export function wordExtent(words: Int32Array, from: number, to: number): [number, number] {
  let least = words[from]
  let greatest = least
  for (let i = from + 1; i < to; i++) {
    const word = words[i]
    if (word < least) least = word
    if (word > greatest) greatest = word
  }
  return [least, greatest]
}

function isRising(words: Int32Array, from: number, to: number): boolean {
  for (let i = from + 1; i < to; i++) if (words[i] < words[i - 1]) return false
  return true
}

interface Digit {
  readonly least: number
  readonly shift: number
  readonly mask: number
}

/** Sets `counts` to where each digit's rows start, from `first` on. Returns the most that one has. */
function countDigits(
  { words, start }: Side,
  length: number,
  { least, shift, mask }: Digit,
  first: number,
): number {
  counts.fill(0, 0, mask + 1)
  for (let i = start, end = start + length; i < end; i++) {
    counts[((words[i] - least) >>> shift) & mask]++
  }
  let most = 0
  for (let digit = 0, next = first; digit <= mask; digit++) {
    const count = counts[digit]
    counts[digit] = next
    next += count
    if (count > most) most = count
  }
  return most
}

function distribute(
  { words, positions, start }: Side,
  { words: targetWords, positions: targetPositions }: Side,
  length: number,
  { least, shift, mask }: Digit,
): void {
  for (let i = start, end = start + length; i < end; i++) {
    const word = words[i]
    const at = counts[((word - least) >>> shift) & mask]++
    targetWords[at] = word
    targetPositions[at] = positions[i]
  }
}

/** Fills `from`..`to` from `source`, which may be that very range. */
function insertionSort(
  { words: sourceWords, positions: sourcePositions, start }: Side,
  words: Int32Array,
  positions: Int32Array,
  from: number,
  to: number,
): void {
  for (let i = from, next = start; i < to; i++, next++) {
    const word = sourceWords[next]
    const position = sourcePositions[next]
    let at = i
    for (; at > from && words[at - 1] > word; at--) {
      words[at] = words[at - 1]
      positions[at] = positions[at - 1]
    }
    words[at] = word
    positions[at] = position
  }
}
