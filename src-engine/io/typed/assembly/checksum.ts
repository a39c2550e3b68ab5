/** Fills the 16 tables of 256 words that `checksum` needs. */
export function prepareChecksum(tables: usize): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let sum = byte
    for (let table: u32 = 0; table < 16; table++) {
      for (let bit = 0; bit < 8; bit++) sum = (sum >> 1) ^ (sum & 1 ? 0xedb88320 : 0)
      store<u32>(tables + (table << 10) + (byte << 2), sum)
    }
  }
}

/** CRC-32, sixteen bytes at a time. */
export function checksum(tables: usize, at: usize, end: usize): u32 {
  let sum: u32 = 0xffffffff
  for (; at + 16 <= end; at += 16) {
    sum =
      inline.always(ofWord(tables, load<u32>(at, 12))) ^
      inline.always(ofWord(tables + 4096, load<u32>(at, 8))) ^
      inline.always(ofWord(tables + 8192, load<u32>(at, 4))) ^
      inline.always(ofWord(tables + 12288, load<u32>(at) ^ sum))
  }
  for (; at < end; at++) sum = (sum >> 8) ^ load<u32>(tables + (((sum ^ load<u8>(at)) & 255) << 2))
  return ~sum
}

function ofWord(tables: usize, word: u32): u32 {
  return (
    load<u32>(tables + ((word & 255) << 2), 3072) ^
    load<u32>(tables + ((word >> 6) & 1020), 2048) ^
    load<u32>(tables + ((word >> 14) & 1020), 1024) ^
    load<u32>(tables + ((word >> 24) << 2))
  )
}
