/** A quoted cell, as a spreadsheet copies one with a tab or a line break, or else a plain one. */
const CELL = /(?:"([^"]*(?:""[^"]*)*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/y

/** The rows of tab-separated text. A line break at its end starts no row. */
export function pastedCells(text: string): string[][] {
  const body = text.replace(/(\r\n?|\n)$/, '')
  const rows: string[][] = [[]]
  CELL.lastIndex = 0
  for (;;) {
    const [, quoted, plain, end] = CELL.exec(body)!
    rows.at(-1)!.push(plain ?? quoted.replaceAll('""', '"'))
    if (end === '') return rows
    if (end !== '\t') rows.push([])
  }
}
