// The decoder's working memory, as offsets from its start. Names follow RFC 8878.

export const BLOCK_BYTES: u32 = 1 << 17
/** A match has at least 3 bytes. */
export const MOST_SEQUENCES: u32 = BLOCK_BYTES / 3

/** The kinds of FSE table. Each has room for 512 states. */
export const LITERAL_LENGTHS: u32 = 0
export const OFFSETS: u32 = 1
export const MATCH_LENGTHS: u32 = 2
export const WEIGHTS: u32 = 3
export const TABLE_BYTES: u32 = 512 * 16

/** A state: the first state that may follow and the bits that pick one; its value and the bits to add. */
export const NEXT: u32 = 0
export const BASELINE: u32 = 4
export const EXTRA_MASK: u32 = 8
export const STATE_MASK: u32 = 12
export const STATE_BITS: u32 = 14
export const EXTRA_BITS: u32 = 15

/** For each 11 bits, the length of the code that they start with, and its symbol. */
export const HUFFMAN: u32 = 4 * TABLE_BYTES
/** For each kind, its table's accuracy, or -1 while the frame has none. */
export const ACCURACIES: u32 = HUFFMAN + 4096
export const RECENT_OFFSETS: u32 = ACCURACIES + 16
export const HAS_HUFFMAN: u32 = RECENT_OFFSETS + 12
/** By symbol, while a table is built. */
export const COUNTS: u32 = HAS_HUFFMAN + 4
export const SYMBOLS: u32 = COUNTS + 256
export const SYMBOL_WEIGHTS: u32 = SYMBOLS + 64 * 16
export const LITERALS: u32 = SYMBOL_WEIGHTS + 320
export const SEQUENCES: u32 = LITERALS + BLOCK_BYTES

export const ZSTD_WORK_BYTES: u32 = SEQUENCES + 12 * MOST_SEQUENCES
