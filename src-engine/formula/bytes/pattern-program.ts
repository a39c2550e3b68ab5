// Turns a regular expression without repeated groups into steps for assembly/search.ts.
import { nativePattern } from '../functions/pattern.ts'
import { ASK, SET_BYTES, setOf } from './character-sets.ts'

const [RUN, LAZY_RUN, EITHER, JUMP, MARK, START, END, BOUNDARY, DONE] = [0, 1, 2, 3, 4, 5, 6, 7, 8]
/** Quicker forms of the steps above, which are never taken back. */
const [ONE_BYTE, SURE_RUN, SURE_MARK] = [9, 10, 11]
const ASSERTIONS: ReadonlyMap<string, number> = new Map([
  ['^', START],
  ['$', END],
  ['\\b', BOUNDARY],
])
const FIRSTS_BYTES = 256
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
 * The bytes that can start a match; whether it starts only with the text, the one such byte if there
 * is but one, and where the set of a run lies that it starts with; the steps, of four words each; and
 * their sets. The `groups` are marked.
 */
export function patternProgram(source: string, groups: readonly number[]): Uint8Array | undefined {
  const plain = nativePattern(source)
  if (!plain || plain.pieces.length > MAX_PIECES || plain.pieces.includes('{')) return undefined
  if (plain.flags.includes('i') && plain.pieces.includes('\\b')) return undefined
  const body = stepsOf(plain.pieces, plain.flags, groups)
  if (!body) return undefined
  const steps: Step[] = [...(groups.includes(0) ? marked(body, 0) : body), { kind: DONE }]
  const setAt = (index: number): number =>
    FIRSTS_BYTES + STEP_BYTES * (1 + steps.length) + SET_BYTES * index
  const program = new Uint8Array(setAt(steps.length))
  const firsts = program.subarray(0, FIRSTS_BYTES)
  for (const { set } of openingSteps(steps))
    firsts.forEach((_, byte) => (firsts[byte] |= +(set?.[byte] !== 0)))
  const only = firsts.indexOf(1) === firsts.lastIndexOf(1) ? Math.max(0, firsts.indexOf(1)) : 0
  const lead = steps.findIndex(({ kind }) => kind !== MARK)
  const words = new Int32Array(program.buffer, FIRSTS_BYTES)
  words.set([+(steps[lead].kind === START), only, steps[lead].most === ENDLESS ? setAt(lead) : 0])
  for (const [index, { skips = 0, mark, set, least = 0, most = 0 }] of steps.entries()) {
    const at = STEP_BYTES * (1 + index)
    if (set) program.set(set, setAt(index))
    const operand = set ? setAt(index) - FIRSTS_BYTES - at : (mark ?? STEP_BYTES * skips)
    words.set([quickestKind(steps, index), operand, least, most], at / 4)
  }
  return program
}

function quickestKind(steps: readonly Step[], index: number): number {
  const { kind, set, least, most } = steps[index]
  // Without a choice, every attempt that succeeds has set the marks last.
  if (kind === MARK) return steps.some((step) => step.kind === EITHER) ? MARK : SURE_MARK
  if (!set || set.subarray(0, FIRSTS_BYTES).includes(ASK)) return kind
  const countsBytes = set[0x80] === 0 || (least! <= 1 && most === ENDLESS)
  if (!countsBytes) return kind
  if (least === most) return least === 1 ? ONE_BYTE : SURE_RUN
  return kind === RUN && !gainsByGivingBack(set, steps.slice(index + 1)) ? SURE_RUN : kind
}

/** Whether the `rest` might match after a part of a run, though not after all of it. */
function gainsByGivingBack(set: Uint8Array, rest: readonly Step[]): boolean {
  const next = rest.find(({ kind }) => kind !== MARK)!
  if (next.kind === DONE || next.kind === END) return false
  return (
    !next.least ||
    set.subarray(0, FIRSTS_BYTES).some((answer, byte) => answer !== 0 && next.set![byte] !== 0)
  )
}

const marked = (steps: readonly Step[], group: number): Step[] => [
  { kind: MARK, mark: 8 * group },
  ...steps,
  { kind: MARK, mark: 8 * group + 4 },
]

/** Undefined for an optional group that can be empty, about which engines differ, and for lack of a set. */
function stepsOf(
  pieces: readonly string[],
  flags: string,
  wanted: readonly number[],
): Step[] | undefined {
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
      const set = setOf(piece, flags)
      isClear &&= set !== undefined
      return [{ ...runOf(quantifier), set }]
    }
    const group = piece === '(' ? ++groups : -1
    const steps = wanted.includes(group) ? marked(choice(), group) : choice()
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

/** For each part a word: the length of the bytes that follow it, or the inverted number of a group. */
export function replacementProgram(parts: readonly (string | number)[]): Buffer {
  return Buffer.concat(
    parts.flatMap((part) => {
      const bytes = Buffer.from(typeof part === 'string' ? part : '')
      return [
        new Uint8Array(Int32Array.of(typeof part === 'string' ? bytes.length : ~part).buffer),
        bytes,
      ]
    }),
  )
}
