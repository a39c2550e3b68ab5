// A short decimal has at most 15 digits and 22 places, and is below 10^15. No two share a double,
// so the double tells which one is meant. Each `exact` function gives NaN unless its arguments and
// its true result are all short decimals.

/** Whole numbers below this have 15 digits. */
export const MAX_UNITS: f64 = 1e15
export const MAX_PLACES = 22
/** How far, relatively, rounding two operands and their result can move that result. */
export const NOISE: f64 = 5e-16
/** Any higher power of a short decimal, but for 0 and 1, is too long. */
const MAX_EXPONENT = 64

/** Short decimals span fewer binary exponents than this, so the low bits of one tell it apart. */
const EXPONENTS = 128

const POWERS = memory.data((MAX_PLACES + 1) * 8, 8)
/** Powers of ten modulo 2^64. */
const WRAPPED_POWERS = memory.data((2 * MAX_PLACES + 1) * 8, 8)
/** For each binary exponent, the places of the 15th digit of its least number. */
const PLACES = memory.data(EXPONENTS)
/** Ten to those places, and to one fewer. */
const SCALES = memory.data(EXPONENTS * 16, 16)

fillTables()

function fillTables(): void {
  for (let n = 0, power = 1.0; n <= MAX_PLACES; n++, power *= 10)
    store<f64>(POWERS + (n << 3), power)
  for (let n = 0, power: i64 = 1; n <= 2 * MAX_PLACES; n++, power *= 10)
    store<i64>(WRAPPED_POWERS + (n << 3), power)
  for (let n = 0, least = f64(1 << 25) * f64(1 << 24); n < EXPONENTS; n++, least /= 2) {
    let places = MAX_PLACES
    while (least * tenTo(places) >= MAX_UNITS) places--
    const slot = slotOf(reinterpret<i64>(least))
    store<u8>(PLACES + slot, places)
    store<f64>(SCALES + (slot << 4), tenTo(places))
    store<f64>(SCALES + (slot << 4), tenTo(max(places - 1, 0)), 8)
  }
}

function slotOf(bits: i64): usize {
  return ((bits >> 52) as usize) & (EXPONENTS - 1)
}

export function tenTo(places: i32): f64 {
  return load<f64>(POWERS + (places << 3))
}

/** The places of the 15th digit of a number below 10^15. */
function lastPlace(value: f64): i32 {
  const places = load<u8>(PLACES + slotOf(reinterpret<i64>(value))) as i32
  return max(places - i32(abs(value) * tenTo(places) >= MAX_UNITS), 0)
}

function unitsOf(value: f64, places: i32): f64 {
  return nearest(value * tenTo(places))
}

export function hasPlaces(value: f64, places: i32): bool {
  return unitsOf(value, places) / tenTo(places) === value
}

export function isShort(value: f64): bool {
  return abs(value) < MAX_UNITS && hasPlaces(value, lastPlace(value))
}

/** Ten to the `lastPlace` of both numbers. From 10^15 up it means nothing. */
export function scalesOf(values: v128): v128 {
  const first = v128.load(SCALES + (slotOf(i64x2.extract_lane(values, 0)) << 4))
  const second = v128.load(SCALES + (slotOf(i64x2.extract_lane(values, 1)) << 4))
  const fine = i64x2.shuffle(first, second, 0, 2)
  const fits = f64x2.lt(f64x2.mul(f64x2.abs(values), fine), f64x2.splat(MAX_UNITS))
  return v128.bitselect(fine, i64x2.shuffle(first, second, 1, 3), fits)
}

/** Both numbers rounded to 15 digits, so that short decimals stay. */
export function shortened(values: v128): v128 {
  const scales = inline.always(scalesOf(values))
  return f64x2.div(f64x2.nearest(f64x2.mul(values, scales)), scales)
}

/** The short decimal from which only noise parts the value, or NaN. */
function denoised(value: f64): f64 {
  const places = lastPlace(value)
  const short = unitsOf(value, places) / tenTo(places)
  return abs(short) < MAX_UNITS && abs(short - value) <= NOISE * abs(value) ? short : NaN
}

/** Given that the sides differ by no more than noise, their low 64 bits settle it. */
function isProduct(a: f64, b: f64, product: f64): bool {
  if (!isShort(a) || !isShort(b) || !isShort(product)) return false
  if (product === 0) return true
  const placesA = lastPlace(a)
  const placesB = lastPlace(b)
  const places = lastPlace(product)
  const shift = load<i64>(WRAPPED_POWERS + ((placesA + placesB - places) << 3))
  return (
    i64(unitsOf(a, placesA)) * i64(unitsOf(b, placesB)) === i64(unitsOf(product, places)) * shift
  )
}

export function exactSum(a: f64, b: f64): f64 {
  if (!isShort(a) || !isShort(b)) return NaN
  // The larger may need a 16th digit, as in 1 - 0.999999999999999, but then it starts with a 1.
  const places = lastPlace(max(abs(a), abs(b)) / 2)
  if (!hasPlaces(a, places) || !hasPlaces(b, places)) return NaN
  const units = unitsOf(a, places) + unitsOf(b, places)
  const fits = abs(units) < MAX_UNITS || (places > 0 && i64(units) % 10 === 0)
  return fits ? units / tenTo(places) : NaN
}

export function exactProduct(a: f64, b: f64): f64 {
  const product = denoised(a * b)
  return isProduct(a, b, product) ? product : NaN
}

export function exactQuotient(a: f64, b: f64): f64 {
  const quotient = denoised(a / b)
  return isProduct(quotient, b, a) ? quotient : NaN
}

export function exactRemainder(a: f64, b: f64): f64 {
  if (b === 0 || !isShort(a) || !isShort(b)) return NaN
  if (abs(a) < abs(b)) return a
  const places = lastPlace(b)
  const divisor = i64(unitsOf(b, places))
  let at = lastPlace(a)
  let rest = i64(unitsOf(a, at)) % divisor
  // Long division, three digits at a time so that it stays within 63 bits.
  for (; at < places; at += 3) rest = (rest * i64(tenTo(min(places - at, 3)))) % divisor
  return f64(rest) / tenTo(places)
}

export function exactPower(base: f64, exponent: f64): f64 {
  if (exponent !== trunc(exponent) || abs(exponent) > MAX_EXPONENT || !isShort(base)) return NaN
  const factor = exponent < 0 ? exactQuotient(1, base) : base
  let power = 1.0
  for (let left = abs(exponent); left > 0 && !isNaN(power); left--) {
    power = exactProduct(power, factor)
  }
  return power
}

/** The fewest places that write the value, or -1 if it is no short decimal. */
export function placesOf(value: f64): i32 {
  if (!isShort(value)) return -1
  let places = 0
  while (!hasPlaces(value, places)) places++
  return places
}
