import type { ReadRequest } from '../../io/read-options.ts'
import { offsetsOf } from '../../kernels/select-rows.ts'
import { during } from '../../runtime/execution.ts'
import type { ListedFile } from '../list/listed-file.ts'
import type { Glance } from './glance.ts'
import type { Part } from './part.ts'
import { readEach } from './read-each.ts'
import { readJoined } from './read-joined.ts'
import { runAt } from './relocate.ts'
import { typeTexts } from './type-texts.ts'

/** Delimited files, with the types that their values would have in one file. */
export async function readDelimited(
  files: readonly ListedFile[],
  glances: readonly Glance[],
  request: ReadRequest,
): Promise<Part> {
  const { overrides, execution } = request
  if (files.length === 1) return readEach(files, overrides, execution)
  const joined = await readJoined(files, glances, request)
  if (joined) return joined

  const texts = await readEach(files, { ...overrides, types: 'text' }, during(execution, 0, 0.5))
  if (overrides.types === 'text') return texts
  const starts = offsetsOf(texts.reports.map(({ rowCount }) => rowCount))
  const placeOf = (row: number): string => {
    const index = runAt(starts, row)
    return `row ${row - starts[index] + 1} of ${files[index].name}`
  }
  const { delimiter } = texts.reports[0].detected
  const { table, detected, warnings } = await typeTexts(
    { table: texts.table, name: files[0].path, placeOf, delimiter },
    overrides,
    during(execution, 0.5, 1),
  )
  const { decimal, dayFirst } = detected
  const told = new Set(texts.reports.flatMap((report) => report.warnings.map(({ code }) => code)))
  return {
    table,
    reports: texts.reports.map((report) => ({
      ...report,
      detected: { ...report.detected, decimal, ...(dayFirst !== undefined && { dayFirst }) },
    })),
    warnings: warnings.filter(({ code }) => !told.has(code)),
  }
}
