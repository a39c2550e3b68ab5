// Seeded values for the shapes. Every file starts from the same seed.
let state = 0

export function reseed() {
  state = 0x9e3779b9
}

export function random() {
  state ^= state << 13
  state ^= state >>> 17
  state ^= state << 5
  return (state >>> 0) / 2 ** 32
}

/** From 1 to `limit`. */
export const upTo = (limit) => 1 + Math.floor(random() * limit)
export const pick = (items) => items[upTo(items.length) - 1]
/** Prefers the first items. */
export const pickSkewed = (items) => items[Math.floor(random() ** 3 * items.length)]
export const pad = (number, width) => String(number).padStart(width, '0')
export const stamp = (seconds) =>
  new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ')

const BYTES = Array.from({ length: 256 }, (_, byte) => pad(byte.toString(16), 2))
const hexOf = (word) =>
  BYTES[word >>> 24] + BYTES[(word >>> 16) & 255] + BYTES[(word >>> 8) & 255] + BYTES[word & 255]
export const hex = () => hexOf(random() * 2 ** 32)

/** A fixed shuffle of the 32-bit numbers. */
export function scramble(number) {
  let word = Math.imul(number ^ (number >>> 16), 0x85ebca6b)
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
  return (word ^ (word >>> 16)) >>> 0
}

/** The same UUID for the same number, and another for any other. */
export function uuid(number) {
  const [a, b, c, d] = [1, 2, 3, 4].map((part) => hexOf(scramble(scramble(number) + part)))
  return `${a}-${b.slice(0, 4)}-4${b.slice(5)}-${c.slice(0, 4)}-${c.slice(4)}${d}`
}

const SYLLABLES =
  'an ber cal dor el fen gar hol in jas kel lor man nor os pen quin ros sta tor ul ver win yor'.split(
    ' ',
  )

/** The same invented word for the same number, and another for any other. */
export function word(number) {
  let text = ''
  for (let left = number + SYLLABLES.length; left > 0; left = Math.floor(left / SYLLABLES.length))
    text += SYLLABLES[left % SYLLABLES.length]
  return text
}

export const capitalized = (text) => text[0].toUpperCase() + text.slice(1)
export const words = (count, from = 0) => Array.from({ length: count }, (_, at) => word(from + at))

/** The same street address for the same number, and another for any other. */
export function address(number) {
  const street = Math.floor(number / 500)
  const kind = ['ST', 'AVE', 'BLVD', 'RD'][street % 4]
  return `${1 + (number % 500) * 19} ${'NSEW'[scramble(street) % 4]} ${word(street).toUpperCase()} ${kind}`
}
