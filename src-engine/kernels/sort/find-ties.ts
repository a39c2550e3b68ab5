/** The start and end of each run of equal words. */
export function findTies(words: Int32Array, from: number, to: number): number[] {
  const bounds: number[] = []
  for (let start = from, end = from; start < to; start = end) {
    const word = words[start]
    while (end < to && words[end] === word) end++
    if (end - start > 1) bounds.push(start, end)
  }
  return bounds
}
