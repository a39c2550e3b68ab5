/** Longer names are compared by their beginning, which bounds the cost. */
const COMPARED_LENGTH = 64

/** The candidate that `name` is most likely a slip for, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const simplify = (text: string): string =>
    text
      .slice(0, COMPARED_LENGTH)
      .toLowerCase()
      .replace(/[\s_]+/g, '')
  const wanted = simplify(name)
  let nearest: string | undefined
  let least = Math.floor(wanted.length / 3) + 1
  for (const candidate of candidates) {
    const simple = simplify(candidate)
    const isPart = wanted.length >= 3 && simple.includes(wanted)
    const distance = Math.min(
      editDistance(wanted, simple),
      isPart ? 1.5 - 1 / simple.length : Infinity,
    )
    if (distance < least) [nearest, least] = [candidate, distance]
  }
  return nearest
}

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let earlier: number[] = []
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + +(a[i - 1] !== b[j - 1]))
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      if (isSwap) row[j] = Math.min(row[j], earlier[j - 2] + 1)
    }
    earlier = previous
    previous = row
  }
  return previous[b.length]
}
