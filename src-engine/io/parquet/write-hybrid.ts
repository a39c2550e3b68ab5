/** One repeated run if the numbers are all the same, and otherwise one bit-packed run. */
export function encodeHybrid(numbers: Int32Array, width: number): Uint8Array {
  let same = 1
  while (same < numbers.length && numbers[same] === numbers[0]) same++
  const repeated = same === numbers.length
  const groups = Math.ceil(numbers.length / 8)
  const out = new Uint8Array(5 + (repeated ? 4 : groups * width))
  let at = 0
  let header = repeated ? 2 * numbers.length : 2 * groups + 1
  for (; header >= 0x80; header >>>= 7) out[at++] = header | 0x80
  out[at++] = header
  const end = at + (repeated ? Math.ceil(width / 8) : groups * width)
  // Places in a row group have far fewer than the 25 bits that fit beside a byte's remainder.
  let pending = 0
  for (let i = 0, bits = 0; i < (repeated ? 1 : numbers.length); i++) {
    pending |= numbers[i] << bits
    for (bits += width; bits >= 8; bits -= 8, pending >>>= 8) out[at++] = pending
  }
  out[at] = pending
  return out.subarray(0, end)
}
