export const SHEET_ROWS = 1_048_576
export const SHEET_COLUMNS = 16_384

/** `A` for column 0, `AA` for column 26. */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26))
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last
}

/** The column, from 0, of a reference such as `C12`. */
export function columnOf(reference: string): number {
  let column = 0
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) {
    column = column * 26 + (reference.charCodeAt(i) & 31)
  }
  return column - 1
}

/** The same for one that starts at `at`. */
export function columnAt(bytes: Uint8Array, at: number): number {
  let column = 0
  for (; bytes[at] >= 65; at++) column = column * 26 + (bytes[at] & 31)
  return column - 1
}
