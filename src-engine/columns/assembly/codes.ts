/**
 * Code `c` other than 0 becomes `c * factor + offset`. Widths are in bytes, and both sides are
 * padded to a multiple of 8 codes and 16 bytes more.
 */
export function convertCodes(
  source: usize,
  sourceWidth: i32,
  target: usize,
  targetWidth: i32,
  count: i32,
  factor: i32,
  offset: i32,
): void {
  const factors = i32x4.splat(factor)
  const offsets = i32x4.splat(offset)
  for (let left = count; left > 0; left -= 8) {
    let low = v128.load(source)
    let high = v128.load(source, 16)
    if (sourceWidth < 4) {
      const halves = sourceWidth === 1 ? i16x8.extend_low_i8x16_u(low) : low
      low = i32x4.extend_low_i16x8_u(halves)
      high = i32x4.extend_high_i16x8_u(halves)
    }
    low = inline.always(convertFour(low, factors, offsets))
    high = inline.always(convertFour(high, factors, offsets))
    if (targetWidth < 4) low = i16x8.narrow_i32x4_u(low, high)
    else v128.store(target, high, 16)
    v128.store(target, targetWidth === 1 ? i8x16.narrow_i16x8_u(low, low) : low)
    source += sourceWidth << 3
    target += targetWidth << 3
  }
}

function convertFour(codes: v128, factors: v128, offsets: v128): v128 {
  const present = i32x4.shr_s(i32x4.neg(codes), 31)
  return v128.and(i32x4.add(i32x4.mul(codes, factors), offsets), present)
}

/** Replaces each 32-bit code by the word at that index of `mapping`. */
export function mapCodes(codes: usize, count: i32, mapping: usize): void {
  for (const stop = codes + (count << 2); codes < stop; codes += 4) {
    store<u32>(codes, load<u32>(mapping + (load<u32>(codes) << 2)))
  }
}

/** Stores 32-bit codes in `width` bytes each, `stride` bytes apart. May do up to three more. */
export function spaceCodes(codes: usize, count: i32, out: usize, width: i32, stride: usize): void {
  if (width === 1) spaceAs<u8>(codes, count, out, stride)
  else if (width === 2) spaceAs<u16>(codes, count, out, stride)
  else spaceAs<u32>(codes, count, out, stride)
}

function spaceAs<Code>(codes: usize, count: i32, out: usize, stride: usize): void {
  for (const stop = codes + (count << 2); codes < stop; codes += 16, out += stride << 2) {
    store<Code>(out, load<u32>(codes))
    store<Code>(out + stride, load<u32>(codes, 4))
    store<Code>(out + 2 * stride, load<u32>(codes, 8))
    store<Code>(out + 3 * stride, load<u32>(codes, 12))
  }
}
