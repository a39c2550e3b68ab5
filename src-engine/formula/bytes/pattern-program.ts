// Turns a regular expression without repeated groups into steps for assembly/search.ts.
import { nativePattern } from '../functions/pattern.ts'

const [RUN, LAZY_RUN, EITHER, JUMP, MARK, START, END, BOUNDARY, DONE] = [0, 1, 2, 3, 4, 5, 6, 7, 8]
/** Quicker forms of the steps above, which are never taken back. */
const [ONE_BYTE, SURE_RUN, SURE_MARK] = [9, 10, 11]
const ASSERTIONS: ReadonlyMap<string, number> = new Map([
  ['^', START],
  ['$', END],
  ['\\b', BOUNDARY],
])
/** A set has an answer for each first byte of a character: no, yes, or this. */
const UNKNOWN = 2
const SET_BYTES = 256
const STEP_BYTES = 16
const MAX_PIECES = 200
const ENDLESS = 2 ** 30

interface Step {
  readonly kind: number
  /** The steps that `EITHER` and `JUMP` pass over. */
  readonly skips?: number
  /** The offset of the word that `MARK` sets. */
  readonly mark?: number
  /** A run is from `least` to `most` characters of a set. */
  readonly set?: Uint8Array
  readonly least?: number
  readonly most?: number
}

/**
 * The set of bytes that can start a match; whether it starts only with the text, and the one such
 * byte if there is but one; the steps, of four words each; and their sets. `group` is marked.
 */
export function patternProgram(source: string, group?: number): Uint8Array | undefined {
  const plain = nativePattern(source)
  if (!plain || plain.pieces.length > MAX_PIECES || plain.pieces.includes('{')) return undefined
  if (plain.flags.includes('i') && plain.pieces.includes('\\b')) return undefined
  const body = stepsOf(plain.pieces, plain.flags, group)
  if (!body) return undefined
  const steps: Step[] = [...(group === 0 ? marked(body) : body), { kind: DONE }]
  const sets = SET_BYTES + STEP_BYTES * (1 + steps.length)
  const program = new Uint8Array(sets + SET_BYTES * steps.length)
  const opening = openingSteps(steps)
  const firsts = program.subarray(0, SET_BYTES)
  for (const { set } of opening) firsts.forEach((_, byte) => (firsts[byte] |= +(set?.[byte] !== 0)))
  program[SET_BYTES] = +(body[0]?.kind === START)
  if (firsts.indexOf(1) === firsts.lastIndexOf(1))
    program[SET_BYTES + 1] = Math.max(0, firsts.indexOf(1))
  for (const [index, step] of steps.entries()) {
    const { skips = 0, mark, set, least = 0, most = 0 } = step
    const at = SET_BYTES + STEP_BYTES * (1 + index)
    if (set) program.set(set, sets + SET_BYTES * index)
    const operand = set ? sets + SET_BYTES * index - at : (mark ?? STEP_BYTES * skips)
    new Int32Array(program.buffer, at).set([quickestKind(steps, index), operand, least, most])
  }
  return program
}

function quickestKind(steps: readonly Step[], index: number): number {
  const { kind, set, least, most } = steps[index]
  // Without a choice, every attempt that succeeds has set the marks last.
  if (kind === MARK) return steps.some((step) => step.kind === EITHER) ? MARK : SURE_MARK
  if (!set || set[0x80] === UNKNOWN) return kind
  const countsBytes = set[0x80] === 0 || (least! <= 1 && most === ENDLESS)
  if (!countsBytes) return kind
  if (least === most) return least === 1 ? ONE_BYTE : SURE_RUN
  return kind === RUN && !gainsByGivingBack(set, steps.slice(index + 1)) ? SURE_RUN : kind
}

/** Whether the `rest` might match after a part of a run, though not after all of it. */
function gainsByGivingBack(set: Uint8Array, rest: readonly Step[]): boolean {
  const next = rest.find(({ kind }) => kind !== MARK)!
  if (next.kind === DONE || next.kind === END) return false
  return !next.least || set.some((answer, byte) => answer !== 0 && next.set![byte] !== 0)
}

const marked = (steps: readonly Step[]): Step[] => [
  { kind: MARK, mark: 0 },
  ...steps,
  { kind: MARK, mark: 4 },
]

/** Undefined for an optional group that can be empty, about which engines differ. */
function stepsOf(pieces: readonly string[], flags: string, group?: number): Step[] | undefined {
  let next = 0
  let groups = 0
  let isClear = true
  function choice(): Step[] {
    const steps: Step[] = []
    while (next < pieces.length && pieces[next] !== '|' && pieces[next] !== ')')
      steps.push(...term())
    if (pieces[next++] !== '|') return steps
    return either(steps, choice())
  }
  function term(): Step[] {
    const piece = pieces[next++]
    if (ASSERTIONS.has(piece)) return [{ kind: ASSERTIONS.get(piece)! }]
    if (piece[0] !== '(') {
      const quantifier = /^[*+?{]/.test(pieces[next] ?? '') ? pieces[next++] : '{1}'
      return [{ ...runOf(quantifier), set: setOf(piece, flags) }]
    }
    const isWanted = piece === '(' && ++groups === group
    const steps = isWanted ? marked(choice()) : choice()
    if (pieces[next]?.[0] !== '?') return steps
    isClear &&= openingSteps([...steps, { kind: DONE }]).every(({ set }) => set)
    return pieces[next++] === '?' ? either(steps, []) : either([], steps)
  }
  const steps = choice()
  return isClear ? steps : undefined
}

function either(first: readonly Step[], second: readonly Step[]): Step[] {
  return [
    { kind: EITHER, skips: first.length + 1 },
    ...first,
    { kind: JUMP, skips: second.length },
    ...second,
  ]
}

function runOf(quantifier: string): Step {
  const kind = quantifier.length > 1 && quantifier.endsWith('?') ? LAZY_RUN : RUN
  const [sign] = quantifier
  if (sign !== '{') return { kind, least: +(sign === '+'), most: sign === '?' ? 1 : ENDLESS }
  const [least, most = least] = quantifier.replace(/[{}?]/g, '').split(',')
  return { kind, least: Number(least), most: most === '' ? ENDLESS : Number(most) }
}

function setOf(piece: string, flags: string): Uint8Array {
  const pattern = new RegExp(piece, flags)
  const treatsOthersAlike = !flags.includes('i') && !/\\[pP]|[^ -~]/.test(piece)
  const set = new Uint8Array(SET_BYTES).fill(treatsOthersAlike ? +pattern.test('é') : UNKNOWN)
  for (let byte = 0; byte < 0x80; byte++) set[byte] = +pattern.test(String.fromCharCode(byte))
  return set
}

/** The runs that can take the first character, and `DONE` if that can be reached with none. */
function openingSteps(steps: readonly Step[]): Step[] {
  const reached = new Set([0])
  for (const index of reached) {
    const { kind, skips, least } = steps[index]
    if (skips !== undefined) reached.add(index + 1 + skips)
    if (kind !== JUMP && kind !== DONE && !least) reached.add(index + 1)
  }
  return [...reached].map((index) => steps[index]).filter(({ kind, set }) => set || kind === DONE)
}
