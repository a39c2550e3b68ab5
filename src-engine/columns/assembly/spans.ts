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
