import { highestBit } from './bits'
import {
  ACCURACIES,
  BASELINE,
  COUNTS,
  EXTRA_BITS,
  EXTRA_MASK,
  STATE_MASK,
  LITERAL_LENGTHS,
  MATCH_LENGTHS,
  NEXT,
  OFFSETS,
  STATE_BITS,
  SYMBOLS,
  TABLE_BYTES,
  WEIGHTS,
} from './work'

/** Sets up the table of a kind of sequence symbol. Returns where its description ends, or 0. */
export function chooseTable(work: usize, kind: u32, mode: u32, at: usize, end: usize): usize {
  if (mode === 3) return accuracyOf(work, kind) < 0 ? 0 : at
  if (mode === 2) return readTable(work, kind, at, end)
  memory.fill(work + COUNTS, 0, 256)
  if (mode === 0) {
    storeDefaults(work + COUNTS, kind)
    buildTable(work, kind, kind === OFFSETS ? 5 : 6)
    return at
  }
  const symbol = <u32>load<u8>(at)
  if (at >= end || symbol >= symbolsOf(kind)) return 0
  store<i16>(work + (symbol << 1), 1, COUNTS)
  buildTable(work, kind, 0)
  return at + 1
}

export function accuracyOf(work: usize, kind: u32): i32 {
  return load<i32>(work + (kind << 2), ACCURACIES)
}

/** Builds a table from its stored counts. Returns where they end, or 0. */
export function readTable(work: usize, kind: u32, at: usize, end: usize): usize {
  const accuracy = (load<u32>(at) & 15) + 5
  if (accuracy > <u32>(kind === WEIGHTS ? 6 : kind === OFFSETS ? 8 : 9)) return 0
  memory.fill(work + COUNTS, 0, 256)
  const symbols = symbolsOf(kind)
  let left = 1 << (<i32>accuracy)
  let bit: u32 = 4
  for (let symbol: u32 = 0; left > 0 && symbol < symbols;) {
    const width = <i32>highestBit(left + 1)
    const low = (1 << width) - 1
    const threshold = 2 * low - left
    let value = <i32>(load<u32>(at + (bit >> 3)) >> (bit & 7)) & (2 * low + 1)
    bit += width
    if ((value & low) < threshold) value &= low
    else {
      bit++
      if (value > low) value -= threshold
    }
    store<i16>(work + (symbol++ << 1), value - 1, COUNTS)
    left -= abs(value - 1)
    for (let zeros: u32 = value === 1 ? 3 : 0; zeros === 3 && symbol < symbols; bit += 2) {
      zeros = (load<u32>(at + (bit >> 3)) >> (bit & 7)) & 3
      symbol += zeros
    }
  }
  at += (bit + 7) >> 3
  if (left !== 0 || at > end) return 0
  buildTable(work, kind, accuracy)
  return at
}

function buildTable(work: usize, kind: u32, accuracy: u32): void {
  store<i32>(work + (kind << 2), accuracy, ACCURACIES)
  const table = work + kind * TABLE_BYTES
  const size = (<u32>1) << accuracy
  const symbols = symbolsOf(kind)
  let spreadEnd = size
  let baseline: u32 = kind === MATCH_LENGTHS ? 3 : kind === OFFSETS ? 1 : 0
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const count = <i32>load<i16>(work + (symbol << 1), COUNTS)
    if (count < 0) store<u32>(table + (--spreadEnd << 4), symbol)
    const facts = work + SYMBOLS + (symbol << 4)
    const extra = extraBits(kind, symbol)
    store<u16>(facts, abs(count), NEXT)
    store<u8>(facts, extra, EXTRA_BITS)
    store<u32>(facts, (1 << extra) - 1, EXTRA_MASK)
    store<u32>(facts, baseline, BASELINE)
    baseline += 1 << extra
  }
  const step = (size >> 1) + (size >> 3) + 3
  for (let symbol: u32 = 0, state: u32 = 0; symbol < symbols; symbol++) {
    for (let count = <i32>load<i16>(work + (symbol << 1), COUNTS); count > 0; count--) {
      store<u32>(table + (state << 4), symbol)
      do state = (state + step) & (size - 1)
      while (state >= spreadEnd)
    }
  }
  for (let state = table; state < table + (size << 4); state += 16) {
    const facts = work + SYMBOLS + (load<u32>(state) << 4)
    const number = <u32>load<u16>(facts, NEXT)
    const bits = accuracy - highestBit(number)
    v128.store(state, v128.load(facts))
    store<u32>(state, table + (((number << bits) - size) << 4), NEXT)
    store<u16>(state, ((<u32>16) << bits) - 16, STATE_MASK)
    store<u8>(state, bits, STATE_BITS)
    store<u16>(facts, number + 1, NEXT)
  }
}

function symbolsOf(kind: u32): u32 {
  return kind === LITERAL_LENGTHS ? 36 : kind === OFFSETS ? 32 : kind === MATCH_LENGTHS ? 53 : 13
}

function extraBits(kind: u32, symbol: u32): u32 {
  if (kind === OFFSETS) return symbol
  if (kind === WEIGHTS) return 0
  const first: u32 = kind === LITERAL_LENGTHS ? 16 : 32
  if (symbol < first) return 0
  // One hexadecimal digit for each of the first codes. Later ones have a bit more each.
  const digits: u64 = kind === LITERAL_LENGTHS ? 0x76433221111 : 0x54433221111
  if (symbol - first < 11) return <u32>(digits >> ((<u64>(symbol - first)) << 2)) & 15
  return symbol - (kind === LITERAL_LENGTHS ? 19 : 36)
}

function storeDefaults(at: usize, kind: u32): void {
  if (kind === LITERAL_LENGTHS) {
    storeCounts(at, i8x16(4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1))
    storeCounts(at + 32, i8x16(2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1))
    storeCounts(at + 64, i8x16.splat(-1))
  } else if (kind === OFFSETS) {
    storeCounts(at, i8x16(1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1))
    storeCounts(at + 32, i8x16(1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, 0, 0, 0))
  } else {
    storeCounts(at, i8x16(1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1))
    storeCounts(at + 32, i8x16.splat(1))
    storeCounts(at + 64, i8x16(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1))
    storeCounts(at + 96, i8x16.splat(-1))
  }
}

function storeCounts(at: usize, counts: v128): void {
  v128.store(at, i16x8.extend_low_i8x16_s(counts))
  v128.store(at, i16x8.extend_high_i8x16_s(counts), 16)
}
