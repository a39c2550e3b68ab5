/** Where the last number ended. */
export let after: usize = 0

export function readVarint(at: usize): u64 {
  let value: u64 = 0
  for (let shift: u64 = 0; shift < 70; shift += 7) {
    const byte = load<u8>(at++)
    value |= (<u64>(byte & 127)) << shift
    if (byte < 128) break
  }
  after = at
  return value
}

export function readZigzag(at: usize): u64 {
  const value = readVarint(at)
  return (value >> 1) ^ (0 - (value & 1))
}

/** Returns where the number ends. */
export function writeVarint(at: usize, value: u32): usize {
  for (; value >= 128; value >>= 7) store<u8>(at++, value | 128)
  store<u8>(at, value)
  return at + 1
}
