/** The upper 64 bits of a product. */
export function multiplyHigh(a: u64, b: u64): u64 {
  const aLow = a & 0xffffffff
  const bLow = b & 0xffffffff
  const cross = (a >> 32) * bLow + ((aLow * bLow) >> 32)
  const other = aLow * (b >> 32) + (cross & 0xffffffff)
  return (a >> 32) * (b >> 32) + (cross >> 32) + (other >> 32)
}
