// The characters that one piece of a pattern matches, in the form that assembly/search.ts reads.

/** A set has an answer for each first byte of a character: no, yes, or to ask `isInSet`. */
export const ASK = 2
/** The answers, and then the set's number. */
export const SET_BYTES = 260
/** As many as the answers that WebAssembly remembers can tell apart. */
const MOST_SETS = 1024
const LEADS = { first: 0xc2, ofThree: 0xe0, ofFour: 0xf0, end: 0xf5 }

const sets = new Map<string, Uint8Array>()
const patterns: RegExp[] = []
let blocks: string[] | undefined

/** Undefined once this thread has met too many that it must be asked about. */
export function setOf(piece: string, flags: string): Uint8Array | undefined {
  const key = `${flags}/${piece}`
  if (sets.has(key)) return sets.get(key)
  const pattern = new RegExp(piece, flags)
  const set = new Uint8Array(SET_BYTES)
  for (let byte = 0; byte < 0x80; byte++) set[byte] = +pattern.test(String.fromCharCode(byte))
  const namesOthers = /\\[pP]|\\x[89a-fA-F]|[^ -~]/.test(piece)
  if (!namesOthers && !flags.includes('i')) return set.fill(+pattern.test('é'), 0x80, 0x100)
  if (patterns.length === MOST_SETS) return undefined
  blocks ??= listBlocks()
  for (const [at, block] of blocks.entries()) set[LEADS.first + at] = ASK * +pattern.test(block)
  if (namesOthers || pattern.test('🐙')) set.fill(ASK, LEADS.ofFour, LEADS.end)
  new DataView(set.buffer).setUint32(0x100, patterns.push(pattern) - 1, true)
  sets.set(key, set)
  return set
}

export function isInSet(number: number, point: number): boolean {
  return patterns[number].test(String.fromCodePoint(point))
}

/** For each first byte of two or three, all the characters that start with it. */
function listBlocks(): string[] {
  return Array.from({ length: LEADS.ofFour - LEADS.first }, (_, at) => {
    const lead = LEADS.first + at
    const size = lead < LEADS.ofThree ? 0x40 : 0x1000
    const first = size * (lead < LEADS.ofThree ? lead & 0x1f : lead & 0x0f)
    const units = new Uint16Array(size).map((_unit, offset) => first + offset)
    // The first characters of three bytes are above those of two.
    return Buffer.from(units.buffer).toString('utf16le', lead === LEADS.ofThree ? 2 * 0x800 : 0)
  })
}
