const SHOWN_CHARACTERS = 20

/** `console.table`, with long text shortened. */
export function showRows(rows: readonly object[]): void {
  const shorten = ([name, cell]: [string, unknown]): [string, unknown] => [
    name,
    typeof cell === 'string' ? shortened(cell, SHOWN_CHARACTERS) : cell,
  ]
  console.table(rows.map((row) => Object.fromEntries(Object.entries(row).map(shorten))))
}

/** The first `length` characters, with `...` if there are more. */
export function shortened(text: string, length: number): string {
  const characters = Array.from(text.slice(0, 2 * length + 1))
  return characters.length > length ? `${characters.slice(0, length).join('')}...` : text
}
