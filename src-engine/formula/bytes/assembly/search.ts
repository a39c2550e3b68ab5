// Runs the programs of ../pattern-program.ts by backtracking. None jumps back, so the depth of the
// calls is at most its length. A loop that gives up leaves any content.
import { codePointAt, isLead, widthAt } from './characters'
import { append, endOf, indexOf, isMissing, setMissing, setSpan, SPAN, startOf } from './spans'

declare function isInSet(set: u32, point: u32): bool

// As in pattern-program.ts.
const RUN = 0
const LAZY_RUN = 1
const EITHER = 2
const JUMP = 3
const MARK = 4
const START = 5
const END = 6
const BOUNDARY = 7
const ONE_BYTE = 9
const SURE_RUN = 10
const SURE_MARK = 11
const ASK: u8 = 2
const STEP: usize = 16
const SET: usize = 256

/** A search that takes more steps than these is quicker in V8's compiled code. */
const STEPS_PER_TEXT = 64
const STEPS_PER_BYTE = 8
const STEPS_PER_MATCH = 8

/** For each group, where it starts and ends. */
const MARKS = memory.data(80, 16)
const KNOWN_BITS = 14
/** Answers of `isInSet`, each in the lowest bit of its question. */
const KNOWN = memory.data(4 << KNOWN_BITS, 4)
let textStart: usize = 0
let textEnd: usize = 0
let stepsLeft = 0

/** Gives false if it gave up, as the next does. */
export function matches(span: usize, count: i32, out: usize, program: usize): bool {
  allowSteps(span, count)
  for (; count > 0 && stepsLeft > 0; count--, span += SPAN, out += 8) {
    store<f64>(out, isMissing(span) ? NaN : f64(i32(search(enter(span), program))))
  }
  return stepsLeft > 0
}

export function keepMatch(span: usize, count: i32, program: usize, group: usize): bool {
  const marks = MARKS + 8 * group
  allowSteps(span, count)
  for (; count > 0 && stepsLeft > 0; count--, span += SPAN) {
    if (isMissing(span)) continue
    // A group that takes no part is empty.
    store<usize>(marks, startOf(span))
    store<usize>(marks, startOf(span), 4)
    if (search(enter(span), program)) setSpan(span, load<usize>(marks), load<usize>(marks, 4))
    else setMissing(span)
  }
  return stepsLeft > 0
}

/** Gives 1 if it gave up. The replacement has `length` bytes at `parts`. */
export function replaceMatches(
  span: usize,
  count: i32,
  top: usize,
  limit: usize,
  program: usize,
  parts: usize,
  length: usize,
): usize {
  allowSteps(span, count)
  for (; count > 0 && stepsLeft > 0; count--, span += SPAN) {
    if (isMissing(span)) continue
    const start = top
    let copied = enter(span)
    let lastEnd: usize = 0
    for (let from = copied; from <= textEnd;) {
      for (let marks: usize = 0; marks < 80; marks += 16) v128.store(marks, i32x4.splat(0), MARKS)
      if (!search(from, program)) break
      stepsLeft += STEPS_PER_MATCH
      const first = load<usize>(MARKS)
      const end = load<usize>(MARKS, 4)
      from = end > first ? end : end + widthAt(end)
      // As in RE2, an empty match right after another match does not count.
      if (end === lastEnd) continue
      if (top + (first - copied) > limit) return 0
      top = appendParts(inline.always(append(top, copied, first)), limit, parts, parts + length)
      if (top === 0) return 0
      copied = lastEnd = end
    }
    if (lastEnd === 0) continue
    if (top + (textEnd - copied) > limit) return 0
    top = inline.always(append(top, copied, textEnd))
    setSpan(span, start, top)
  }
  return stepsLeft > 0 ? top : 1
}

function appendParts(top: usize, limit: usize, part: usize, stop: usize): usize {
  while (part < stop) {
    const word = load<i32>(part)
    let start = (part += 4)
    let end = (part += max(0, word))
    if (word < 0) {
      start = load<usize>(8 * ~word, MARKS)
      end = load<usize>(8 * ~word, MARKS + 4)
    }
    if (top + (end - start) > limit) return 0
    top = inline.always(append(top, start, end))
  }
  return top
}

function allowSteps(span: usize, count: i32): void {
  stepsLeft = STEPS_PER_TEXT * (count + 1024)
  for (; count > 0; count--, span += SPAN) {
    if (!isMissing(span)) stepsLeft += STEPS_PER_BYTE * i32(endOf(span) - startOf(span))
  }
}

/** Makes this the text to be searched, and gives its start. */
function enter(span: usize): usize {
  textEnd = endOf(span)
  return (textStart = startOf(span))
}

function search(at: usize, program: usize): bool {
  const end = textEnd
  const onlyFirst = program + SET + 4
  const firstRun = load<usize>(program, SET + 8)
  const steps = program + SET + STEP
  if (load<i32>(program, SET) !== 0) return follow(steps, at)
  for (; stepsLeft > 0; at += widthAt(at)) {
    if (load<u8>(onlyFirst) !== 0) at = inline.always(indexOf(at, end, onlyFirst, 1))
    else while (at < end && load<u8>(program + load<u8>(at)) === 0) at++
    if (at === 0) return false
    if (follow(steps, at)) return true
    // From further within the same run, only some of the same ends could be tried.
    if (firstRun !== 0) while (inline.always(holds(program + firstRun, at))) at += widthAt(at)
    if (at === end) return false
  }
  return false
}

function follow(step: usize, at: usize): bool {
  for (; --stepsLeft > 0; step += STEP) {
    const kind = load<i32>(step)
    const operand = load<usize>(step, 4)
    if (kind === ONE_BYTE) {
      if (at >= textEnd || load<u8>(step + operand + load<u8>(at++)) === 0) return false
    } else if (kind === SURE_MARK) store<usize>(MARKS + operand, at)
    else if (kind === SURE_RUN) {
      const start = at
      const set = step + operand
      const end = min(textEnd, at + load<usize>(step, 12))
      while (at < end && load<u8>(set + load<u8>(at)) !== 0) at++
      stepsLeft -= i32(at - start) >> 3
      if (at - start < load<usize>(step, 8)) return false
    } else if (kind === RUN || kind === LAZY_RUN) {
      const set = step + operand
      const least = load<i32>(step, 8)
      const most = load<i32>(step, 12)
      const wanted = kind === RUN ? most : least
      let taken = 0
      for (; taken < wanted && inline.always(holds(set, at)); taken++)
        at += usize(load<i8>(at) < 0 ? widthAt(at) : 1)
      stepsLeft -= taken >> 2
      if (taken < least) return false
      if (kind === RUN) {
        for (; taken > least; taken--) {
          if (follow(step + STEP, at)) return true
          do at--
          while (!isLead(at))
        }
      } else {
        for (; taken < most; taken++, at += widthAt(at)) {
          if (follow(step + STEP, at)) return true
          if (!holds(set, at)) return false
        }
      }
    } else if (kind === EITHER) {
      if (follow(step + STEP, at)) return true
      step += operand
    } else if (kind === JUMP) step += operand
    else if (kind === MARK) {
      if (!follow(step + STEP, at)) return false
      store<usize>(MARKS + operand, at)
      return true
    } else if (kind === START) {
      if (at !== textStart) return false
    } else if (kind === END) {
      if (at !== textEnd) return false
    } else if (kind === BOUNDARY) {
      if ((at > textStart && isWord(at - 1)) === (at < textEnd && isWord(at))) return false
    } else return true
  }
  return false
}

function holds(set: usize, at: usize): bool {
  if (at >= textEnd) return false
  const answer = load<u8>(set + load<u8>(at))
  return answer === ASK ? recall(load<u32>(set, SET), codePointAt(at)) : answer !== 0
}

function recall(set: u32, point: u32): bool {
  const question = (point << 11) | (set << 1)
  const known = KNOWN + (((point + 0x9e5 * set) & ((1 << KNOWN_BITS) - 1)) << 2)
  if ((load<u32>(known) & ~1) !== question) store<u32>(known, question | u32(isInSet(set, point)))
  return (load<u32>(known) & 1) !== 0
}

function isWord(at: usize): bool {
  const byte = load<u8>(at) as i32
  return u32((byte | 0x20) - 0x61) < 26 || u32(byte - 0x30) < 10 || byte === 0x5f
}
