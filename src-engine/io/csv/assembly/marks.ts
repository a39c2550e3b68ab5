// Finds the bytes that give a row its structure, as one bit for each of 64.

export function findBytes(at: usize, wanted: v128): u64 {
  return inline.always(
    bitsOf(
      i8x16.eq(v128.load(at), wanted),
      i8x16.eq(v128.load(at, 16), wanted),
      i8x16.eq(v128.load(at, 32), wanted),
      i8x16.eq(v128.load(at, 48), wanted),
    ),
  )
}

export function findBreaks(at: usize, feeds: v128, returns: v128): u64 {
  return inline.always(
    bitsOf(
      inline.always(breaksIn(v128.load(at), feeds, returns)),
      inline.always(breaksIn(v128.load(at, 16), feeds, returns)),
      inline.always(breaksIn(v128.load(at, 32), feeds, returns)),
      inline.always(breaksIn(v128.load(at, 48), feeds, returns)),
    ),
  )
}

/** Quotes and line breaks. */
export function findEdges(at: usize, quotes: v128, feeds: v128, returns: v128): u64 {
  return inline.always(
    bitsOf(
      inline.always(edgesIn(v128.load(at), quotes, feeds, returns)),
      inline.always(edgesIn(v128.load(at, 16), quotes, feeds, returns)),
      inline.always(edgesIn(v128.load(at, 32), quotes, feeds, returns)),
      inline.always(edgesIn(v128.load(at, 48), quotes, feeds, returns)),
    ),
  )
}

/** Quotes, line breaks and the first bytes of delimiters. */
export function findMarks(
  at: usize,
  delimiters: v128,
  quotes: v128,
  feeds: v128,
  returns: v128,
): u64 {
  return (
    inline.always(findBytes(at, delimiters)) | inline.always(findEdges(at, quotes, feeds, returns))
  )
}

function edgesIn(bytes: v128, quotes: v128, feeds: v128, returns: v128): v128 {
  return v128.or(inline.always(breaksIn(bytes, feeds, returns)), i8x16.eq(bytes, quotes))
}

function breaksIn(bytes: v128, feeds: v128, returns: v128): v128 {
  return v128.or(i8x16.eq(bytes, feeds), i8x16.eq(bytes, returns))
}

function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = (i8x16.bitmask(a) | (i8x16.bitmask(b) << 16)) as u32
  const high = (i8x16.bitmask(c) | (i8x16.bitmask(d) << 16)) as u32
  return (low as u64) | ((high as u64) << 32)
}
