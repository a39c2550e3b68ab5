// Runs the programs of ../pattern-program.ts by backtracking. None jumps back, so the depth of the
// calls is at most its length. Both loops give 0 if they gave up, and then leave any content.
import { isLead, widthAt } from './characters'
import { endOf, indexOf, isMissing, setMissing, setSpan, SPAN, startOf } from './spans'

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
const YES: u8 = 1
const UNKNOWN: u8 = 2
const STEP: usize = 16
const SET: usize = 256

/** A search that takes more steps than these is quicker in V8's compiled code. */
const STEPS_PER_TEXT = 64
const STEPS_PER_BYTE = 4

/** Where the wanted group starts and ends. */
const MARKS = memory.data(8, 8)
let textStart: usize = 0
let textEnd: usize = 0
let stepsLeft = 0

export function matches(span: usize, count: i32, out: usize, program: usize): bool {
  allowSteps(span, count)
  for (; count > 0 && stepsLeft > 0; count--, span += SPAN, out += 8) {
    store<f64>(out, isMissing(span) ? NaN : f64(i32(search(span, program))))
  }
  return stepsLeft > 0
}

export function keepMatch(span: usize, count: i32, program: usize): bool {
  allowSteps(span, count)
  for (; count > 0 && stepsLeft > 0; count--, span += SPAN) {
    if (isMissing(span)) continue
    // A group that takes no part is empty.
    store<usize>(MARKS, startOf(span))
    store<usize>(MARKS, startOf(span), 4)
    if (search(span, program)) setSpan(span, load<usize>(MARKS), load<usize>(MARKS, 4))
    else setMissing(span)
  }
  return stepsLeft > 0
}

function allowSteps(span: usize, count: i32): void {
  stepsLeft = STEPS_PER_TEXT * (count + 1024)
  for (; count > 0; count--, span += SPAN) {
    if (!isMissing(span)) stepsLeft += STEPS_PER_BYTE * i32(endOf(span) - startOf(span))
  }
}

function search(span: usize, program: usize): bool {
  const end = (textEnd = endOf(span))
  let at = (textStart = startOf(span))
  const isAnchored = load<u8>(program + SET) !== 0
  const onlyFirst = program + SET + 1
  const steps = program + SET + STEP
  if (isAnchored) return follow(steps, at)
  for (; stepsLeft > 0; at += widthAt(at)) {
    if (load<u8>(onlyFirst) !== 0) at = inline.always(indexOf(at, end, onlyFirst, 1))
    else while (at < end && load<u8>(program + load<u8>(at)) === 0) at++
    if (at === 0) return false
    if (follow(steps, at)) return true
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
  if (answer === UNKNOWN) stepsLeft = 0
  return answer === YES
}

function isWord(at: usize): bool {
  const byte = load<u8>(at) as i32
  return u32((byte | 0x20) - 0x61) < 26 || u32(byte - 0x30) < 10 || byte === 0x5f
}
