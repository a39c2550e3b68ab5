// The decoder's working memory, as offsets from its start. Names follow RFC 8878.

export const BLOCK_BYTES: u32 = 1 << 17

/** The kinds of FSE table. Each has room for 512 states. */
export const LITERAL_LENGTHS: u32 = 0
export const OFFSETS: u32 = 1
export const MATCH_LENGTHS: u32 = 2
export const WEIGHTS: u32 = 3
export const TABLE_BYTES: u32 = 4096

/** A state: the offset of the first state that may follow, the bits that pick one, and its symbol. */
export const NEXT: u32 = 0
export const STATE_BITS: u32 = 2
export const EXTRA_BITS: u32 = 3
export const BASELINE: u32 = 4

/** For each 11 bits, the length of the code that they start with, and its symbol. */
export const HUFFMAN: u32 = 4 * TABLE_BYTES
/** For each kind, its table's accuracy, or -1 while the frame has none. */
export const ACCURACIES: u32 = HUFFMAN + 4096
export const RECENT_OFFSETS: u32 = ACCURACIES + 16
export const HAS_HUFFMAN: u32 = RECENT_OFFSETS + 12
/** By symbol, while a table is built. */
export const COUNTS: u32 = HAS_HUFFMAN + 4
export const SYMBOLS: u32 = COUNTS + 256
export const SYMBOL_WEIGHTS: u32 = SYMBOLS + 512
export const LITERALS: u32 = SYMBOL_WEIGHTS + 320

export const ZSTD_WORK_BYTES: u32 = LITERALS + BLOCK_BYTES
