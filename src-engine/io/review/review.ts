import { sliceRows } from '../../kernels/take.ts'
import { releaseMemory } from '../../runtime/memory.ts'
import type { ReadOverrides, ReadRequest, ReadResult, Warning } from '../read-options.ts'
import { smellsOf } from './smells.ts'
import { endsInTotalWord, findTotalsRow, type TotalsRow } from './totals-row.ts'

type Read = (request: ReadRequest) => Promise<ReadResult>

const FOR_CELLS = ['missing', 'headerRows', 'table', 'monthLanguage', 'trailingMinus'] as const

/** Looks over the table that `read` gives, in any format, for a totals row and for a misreading. */
export async function readReviewed(request: ReadRequest, read: Read): Promise<ReadResult> {
  const result = await review(request, read)
  if ('table' in result) return result
  // The label may have turned a column of years or dates to text. The first table is garbage by now.
  releaseMemory()
  return withoutTotals(await read({ ...request, withoutLastRows: 1 + result.notes }), result)
}

function withoutTotals(result: ReadResult, totals: TotalsRow): ReadResult {
  const warnings = [...result.warnings, ...droppedNotes(totals)]
  return { ...result, detected: { ...result.detected, dropTotals: true }, warnings }
}

export function droppedNotes({ notes }: TotalsRow): Warning[] {
  const message = `Skipped ${notes === 1 ? 'the note' : `${notes} notes`} below the totals row.`
  return notes > 0 ? [{ code: 'skipped-lines', message }] : []
}

/** Only the totals row, if delimited text must be read again without it. */
async function review(request: ReadRequest, read: Read): Promise<ReadResult | TotalsRow> {
  const { overrides, execution, previewRows = Infinity } = request
  const result = await read(request)
  const { table, detected } = result
  const guesses = overrides.rules !== 1
  const isReport = detected.type === 'csv' || detected.type === 'xlsx'
  const looks = (overrides.dropTotals ?? (guesses && isReport)) && table.rowCount < previewRows
  // Sums show only in numbers.
  const needsTypes =
    looks && overrides.types === 'text' && (overrides.dropTotals || endsInTotalWord(table))
  const typed = needsTypes
    ? await read({ ...request, overrides: { ...overrides, types: undefined } })
    : result
  const totals = looks ? findTotalsRow(typed.table, execution) : undefined
  if (totals && overrides.dropTotals) {
    if (detected.type === 'csv') return totals
    const rows = sliceRows(table, 0, table.rowCount - 1 - totals.notes)
    return withoutTotals({ ...result, table: rows }, totals)
  }
  const warnings = [...result.warnings, ...(guesses ? smellsOf(result, overrides) : [])]
  if (totals) warnings.push(totalsWarning(totals))
  if (!isReport) warnings.push(...unusedOverrides(overrides))
  return { ...result, warnings }
}

function unusedOverrides(overrides: ReadOverrides): Warning[] {
  return FOR_CELLS.filter((name) => overrides[name] !== undefined).map((name) => ({
    code: 'option',
    message: `The option ${name} holds only for delimited text and xlsx, so it was ignored.`,
  }))
}

export function totalsWarning({ label, notes }: TotalsRow): Warning {
  return {
    code: 'totals-row',
    message: `The ${notes ? 'row above the closing notes' : 'last row'}${label && `, ${JSON.stringify(label.slice(0, 60))},`} holds the sums of the rows above it. It was kept, so a sum counts everything twice.`,
    overrides: { dropTotals: true },
    action: notes ? 'Remove it and the notes' : 'Remove the totals row',
  }
}
