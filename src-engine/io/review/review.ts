import { sliceRows } from '../../kernels/take.ts'
import { releaseMemory } from '../../runtime/memory.ts'
import type { ReadOverrides, ReadRequest, ReadResult, Warning } from '../read-options.ts'
import { smellsOf } from './smells.ts'
import { endsInTotalWord, labelAboveNotes, totalsLabel } from './totals-row.ts'

type Read = (request: ReadRequest) => Promise<ReadResult>

const FOR_CELLS = ['missing', 'headerRows', 'table', 'monthLanguage', 'trailingMinus'] as const

/** Looks over the table that `read` gives, in any format, for a totals row and for a misreading. */
export async function readReviewed(request: ReadRequest, read: Read): Promise<ReadResult> {
  const result = await review(request, read)
  if (result) return result
  // The label may have turned a column of years or dates to text. The first table is garbage by now.
  releaseMemory()
  return withoutTotals(await read({ ...request, withoutLastRow: true }))
}

function withoutTotals(result: ReadResult): ReadResult {
  return { ...result, detected: { ...result.detected, dropTotals: true } }
}

/** Undefined if delimited text must be read again without its totals row. */
async function review(request: ReadRequest, read: Read): Promise<ReadResult | undefined> {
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
  const label = looks ? totalsLabel(typed.table, execution) : undefined
  if (label !== undefined && overrides.dropTotals) {
    if (detected.type === 'csv') return undefined
    return withoutTotals({ ...result, table: sliceRows(table, 0, table.rowCount - 1) })
  }
  const warnings = [...result.warnings, ...(guesses ? smellsOf(result, overrides) : [])]
  if (label !== undefined) warnings.push(totalsWarning(label))
  const buried = looks ? labelAboveNotes(typed.table, execution) : undefined
  if (buried !== undefined) {
    const message = `The row above the closing notes holds the sums of the others. It was kept, so a sum counts everything twice.`
    warnings.push({ code: 'totals-row', message })
  }
  if (!isReport) warnings.push(...unusedOverrides(overrides))
  return { ...result, warnings }
}

function unusedOverrides(overrides: ReadOverrides): Warning[] {
  return FOR_CELLS.filter((name) => overrides[name] !== undefined).map((name) => ({
    code: 'option',
    message: `The option ${name} holds only for delimited text and xlsx, so it was ignored.`,
  }))
}

export function totalsWarning(label: string): Warning {
  return {
    code: 'totals-row',
    message: `The last row${label && `, ${JSON.stringify(label.slice(0, 60))},`} holds the sums of the rows above it. It was kept, so a sum counts everything twice.`,
    overrides: { dropTotals: true },
    action: 'Remove the totals row',
  }
}
