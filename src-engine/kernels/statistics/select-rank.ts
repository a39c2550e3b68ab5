import type { CancelFlag } from '../../threads/cancel-flag.ts'

/**
 * Reorders `values[from..to]`, which hold no NaN, so that `values[rank]` is what sorting would put
 * there, with nothing greater before it and nothing less after it.
 */
export function selectRank(
  values: Float64Array,
  from: number,
  to: number,
  rank: number,
  cancel?: CancelFlag,
): void {
  let low = from
  let high = to - 1
  // Pivots that keep splitting badly give way to a sort, so no input takes quadratic time.
  for (let rounds = 2 * Math.log2(to - from) + 8; low < high; rounds--) {
    cancel?.throwIfCancelled()
    if (rounds < 0) return void values.subarray(low, high + 1).sort()
    const pivot = middleOf(values[low], values[(low + high) >>> 1], values[high])
    const less = moveBelow(values, low, high + 1, pivot)
    if (rank < less) high = less - 1
    else if (less > low) low = less
    else {
      // The pivot is the least value, and may have many copies.
      low = moveEqual(values, low, high + 1, pivot)
      if (rank < low) return
    }
  }
}

// Both swap every value and only count the wanted ones, so that no branch is mispredicted.

function moveBelow(values: Float64Array, from: number, to: number, pivot: number): number {
  let end = from
  for (let at = from; at < to; at++) {
    const value = values[at]
    values[at] = values[end]
    values[end] = value
    end += +(value < pivot)
  }
  return end
}

function moveEqual(values: Float64Array, from: number, to: number, pivot: number): number {
  let end = from
  for (let at = from; at < to; at++) {
    const value = values[at]
    values[at] = values[end]
    values[end] = value
    end += +(value === pivot)
  }
  return end
}

function middleOf(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c))
}
