/** `ends` are inverted for missing texts, whose segment is -1. The first text starts at the end before. */
export function listSpans(ends: usize, count: i32, segment: i32, origin: i32, out: usize): void {
  const before = load<i32>(ends - 4)
  let start = origin + (before ^ (before >> 31))
  for (const stop = ends + (count << 2); ends < stop; ends += 4, out += 12) {
    const end = load<i32>(ends)
    store<i32>(out, segment | (end >> 31))
    store<i32>(out, start, 4)
    start = origin + (end ^ (end >> 31))
    store<i32>(out, start, 8)
  }
}

/** Copying this many bytes that are not needed costs as much as starting another copy. */
const MAX_GAP_BYTES: u32 = 64
/** Few enough that the processor still knows their pages when it comes back to them. */
const MOST_RUNS = 256
/** The number of runs, and then a span for each. */
export const runList: usize = memory.data(4 + 12 * MOST_RUNS, 4)

/**
 * Lists the runs of neighbouring texts that are to be copied end to end to `top`, and turns their spans
 * into addresses there. Returns how many texts that is: fewer than `count` if the list or the room is full.
 */
export function listRuns(spans: usize, count: i32, top: usize, limit: usize): i32 {
  let run = runList - 8
  let segment = -1
  let end: u32 = 0
  let shift: u32 = 0
  let done = 0
  for (; done < count; done++, spans += 12) {
    if (load<i32>(spans) < 0) continue
    const from = load<u32>(spans, 4)
    const to = load<u32>(spans, 8)
    if (load<i32>(spans) !== segment || from - end > MAX_GAP_BYTES) {
      if (run === runList + 12 * MOST_RUNS - 8 || to - from > limit - top) break
      run += 12
      store<i32>(run, (segment = load<i32>(spans)))
      store<u32>(run, from, 4)
      shift = top - from
    } else if (to - end > limit - top) break
    store<u32>(run, (end = to), 8)
    top = to + shift
    store<i32>(spans, 0)
    store<u32>(spans, from + shift, 4)
    store<u32>(spans, top, 8)
  }
  store<u32>(runList, (run + 8 - runList) / 12)
  return done
}
