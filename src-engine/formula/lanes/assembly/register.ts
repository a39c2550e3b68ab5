// A register holds one batch of floats. An operation finds its first argument at `at` and any others
// in the registers that follow, and leaves its result in place of the first. It may run a few rows
// past `count`.

/** As REGISTER_BYTES in registers.ts. */
export const NEXT: usize = 4096 * 8 + 128

export function endOf(at: usize, count: i32): usize {
  return at + ((count as usize) << 3)
}

export function missingWhere(mask: v128, values: v128): v128 {
  return v128.bitselect(f64x2.splat(NaN), values, mask)
}
