// One character for one, whatever its neighbours, as in DuckDB. JavaScript's own mapping would make
// a search for "Σ" miss the one that ends a word.

const UNEVEN_IN_LOWER = /[Σİ]/g

export function lowerCase(text: string): string {
  return text.replace(UNEVEN_IN_LOWER, (letter) => (letter === 'Σ' ? 'σ' : 'i')).toLowerCase()
}

export function upperCase(text: string): string {
  const upper = text.toUpperCase()
  if (upper.length === text.length) return upper
  return [...text].map(upperLetter).join('')
}

function upperLetter(letter: string): string {
  const upper = letter.toUpperCase()
  return upper.length === letter.length ? upper : letter === 'ß' ? 'ẞ' : letter
}

/** Words, and what lies between them. A word goes on through digits and apostrophes: It's, 2nd. */
export const TITLE_PIECES = /[\p{L}\p{N}][\p{L}\p{M}\p{N}'’]*|[^\p{L}\p{N}]+/gu
/** As in a spreadsheet, anything but a letter ends a word: O'Neil, 2Nd. */
export const PROPER_PIECES = /\p{L}[\p{L}\p{M}]*|[^\p{L}]+/gu

export function capitalized(text: string, pieces: RegExp): string {
  return text.replace(pieces, (piece) => {
    const [first] = piece
    return upperCase(first) + lowerCase(piece.slice(first.length))
  })
}
