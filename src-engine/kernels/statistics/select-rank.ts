/**
 * Reorders `values[from..to]`, which hold no NaN, so that `values[rank]` is what sorting would put
 * there, with nothing greater before it and nothing less after it.
 */
export function selectRank(values: Float64Array, from: number, to: number, rank: number): void {
  let low = from
  let high = to - 1
  // Pivots that keep splitting badly give way to a sort, so no input takes quadratic time.
  for (let rounds = 2 * Math.log2(to - from) + 8; low < high; rounds--) {
    if (rounds < 0) return void values.subarray(low, high + 1).sort()
    const pivot = middleOf(values[low], values[(low + high) >>> 1], values[high])
    let left = low
    let right = high
    while (left <= right) {
      while (values[left] < pivot) left++
      while (values[right] > pivot) right--
      if (left > right) break
      const value = values[left]
      values[left++] = values[right]
      values[right--] = value
    }
    if (rank <= right) high = right
    else if (rank >= left) low = left
    else return
  }
}

function middleOf(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c))
}
