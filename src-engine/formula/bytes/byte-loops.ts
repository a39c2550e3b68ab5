// The text functions that run on bytes. Each takes constants for all arguments but its first.
import type { Call, Scalar } from '../expression.ts'
import { replacementParts } from '../functions/regex-functions.ts'
import { patternProgram, replacementProgram } from './pattern-program.ts'
import { GAVE_UP, type TextRoom } from './text-room.ts'

/** Replaces the texts at `spans`, whose bytes lie from `from` to the top of the room. */
export type TextLoop = (room: TextRoom, spans: number, count: number, from: number) => void
/** Writes a number for each text to the address `out`. */
export type NumberLoop = (room: TextRoom, spans: number, count: number, out: number) => void

/** Is given the constants, and then the settings. */
type Makers<Loop> = Readonly<Record<string, (...values: never[]) => Loop | undefined>>

/** A count as a whole number from 0 to more than any text in the room is long. */
const counted = (value: number): number => Math.min(2 ** 30, Math.max(0, Math.trunc(value)))

const trim =
  (atStart: number, atEnd: number): TextLoop =>
  ({ loops }, spans, count) =>
    loops.trim(spans, count, atStart, atEnd)

const changeCase =
  (isUpper: number): TextLoop =>
  (room, spans, count, from) =>
    room.advance(room.loops.changeCase(spans, count, from, room.top, room.limit, isUpper))

const keepMiddle =
  (skipped: number, kept: number): TextLoop =>
  ({ loops }, spans, count) =>
    loops.keepMiddle(spans, count, counted(skipped), counted(kept))

const find = (part: Buffer, givesPlace: number): NumberLoop | undefined =>
  part.length === 0
    ? undefined
    : (room, spans, count, out) =>
        room.loops.find(spans, count, out, room.top, room.put(part), part.length, givesPlace)

const TEXT_LOOPS: Makers<TextLoop> = {
  lower: () => changeCase(0),
  upper: () => changeCase(1),
  trim: () => trim(1, 1),
  trim_start: () => trim(1, 0),
  trim_end: () => trim(0, 1),
  left: (kept: number) => keepMiddle(0, kept),
  right:
    (kept: number) =>
    ({ loops }, spans, count) =>
      loops.keepLast(spans, count, counted(kept)),
  substring: (start: number, kept: number) => keepMiddle(start - 1, kept),
  split(separator: Buffer, piece: number) {
    if (separator.length === 0) return undefined
    return (room, spans, count) =>
      room.loops.keepPiece(spans, count, room.put(separator), separator.length, piece)
  },
  replace(part: Buffer, other: Buffer) {
    if (part.length === 0) return undefined
    return (room, spans, count) => {
      const texts = [room.put(part), part.length, room.put(other), other.length]
      room.advance(room.loops.replace(spans, count, room.top, room.limit, ...texts))
    }
  },
  regex_extract(source: string, group: number) {
    const program = patternProgram(source, [group])
    if (!program) return undefined
    return (room, spans, count) => {
      if (!room.loops.keepMatch(spans, count, room.put(program), group)) throw GAVE_UP
    }
  },
  regex_replace(source: string, replacement: string) {
    const parts = replacementParts(replacement)
    const program = patternProgram(source, [0, ...parts.filter((part) => typeof part === 'number')])
    if (!program || !plainValue(replacement)) return undefined
    const other = replacementProgram(parts)
    return (room, spans, count) => {
      const programs = [room.put(program), room.put(other), other.length]
      const top = room.loops.replaceMatches(spans, count, room.top, room.limit, ...programs)
      if (top === 1) throw GAVE_UP
      room.advance(top)
    }
  },
}

const NUMBER_LOOPS: Makers<NumberLoop> = {
  length:
    () =>
    ({ loops }, spans, count, out) =>
      loops.lengths(spans, count, out),
  contains: (part: Buffer) => find(part, 0),
  find: (part: Buffer) => find(part, 1),
  regex_match(source: string) {
    const program = patternProgram(source, [])
    if (!program) return undefined
    return (room, spans, count, out) => {
      if (!room.loops.matches(spans, count, out, room.put(program))) throw GAVE_UP
    }
  },
}

export const textLoopOf = (call: Call): TextLoop | undefined => loopOf(call, TEXT_LOOPS)
export const numberLoopOf = (call: Call): NumberLoop | undefined => loopOf(call, NUMBER_LOOPS)

function loopOf<Loop>({ name, args, settings }: Call, makers: Makers<Loop>): Loop | undefined {
  if (!Object.hasOwn(makers, name)) return undefined
  const values = args
    .slice(1)
    .map((arg) => (arg.kind === 'constant' ? plainValue(arg.value) : undefined))
  return values.includes(undefined)
    ? undefined
    : makers[name](...([...values, ...settings] as never[]))
}

/** A text as bytes. Undefined for a missing value, and for a text with half a character. */
export function plainValue(value: Scalar): Buffer | number | undefined {
  if (typeof value !== 'string') return value === null || Number.isNaN(value) ? undefined : value
  const bytes = Buffer.from(value)
  return bytes.toString() === value ? bytes : undefined
}
