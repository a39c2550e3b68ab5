/** A one wherever an odd number of ones lie there and below: of quotes, what they enclose. */
export function runningParity(bits: u64): u64 {
  bits ^= bits << 1
  bits ^= bits << 2
  bits ^= bits << 4
  bits ^= bits << 8
  bits ^= bits << 16
  return bits ^ (bits << 32)
}
