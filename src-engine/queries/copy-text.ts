import type { Table } from '../columns/table.ts'
import { tableToText } from '../io/write-table.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'

/** The text passes through the main thread in one piece, so these bound how long that takes. */
const MAX_CELLS = 1_000_000
const MAX_CLIPBOARD_CHARACTERS = 2 ** 25

interface CopyInput {
  readonly table: Table
  readonly header: boolean
  readonly escapeFormulas?: boolean
}

/** Tab-separated text, without a line break after the last row. */
export function copyText({ table, ...options }: CopyInput, execution: Execution) {
  if (table.rowCount * table.names.length > MAX_CELLS) throw tooMuch('1,000,000 cells')
  const { text, guardedCells } = tableToText(table, { ...options, format: 'tsv' }, execution)
  if (text.length > MAX_CLIPBOARD_CHARACTERS) throw tooMuch('32 MB of text')
  const lines = text.replace(/\r?\n$/, '')
  const oneCell = table.rowCount === 1 && table.names.length === 1 && !options.header
  return { text: oneCell ? unquoted(lines) : lines, guardedCells }
}

/** A cell on its own is often pasted into a field, so it keeps only the quotes that it needs. */
function unquoted(cell: string): string {
  const inner = /^"(?!"")([^\t\r\n]*)"$/.exec(cell)?.[1]
  return inner?.replaceAll('""', '"') ?? cell
}

function tooMuch(limit: string): OctopusError {
  return new OctopusError('limit', `The clipboard takes at most ${limit}. Export them instead.`)
}
