import type { ReadRequest } from '../../io/read-options.ts'
import { offsetsOf } from '../../kernels/select-rows.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import type { ListedFile } from '../list/listed-file.ts'
import type { Glance } from './glance.ts'
import { differInDelimiter, stack, type Part } from './part.ts'
import { readEach } from './read-each.ts'
import { readJoined } from './read-joined.ts'
import { readSettled } from './read-settled.ts'
import { runAt } from './relocate.ts'
import { typeTexts } from './type-texts.ts'

/** Fewer files with one header gain nothing from being joined. */
const LEAST_RUN = 16

/** Files with one delimiter get the types that their values would have in one file. */
export async function readDelimited(
  files: readonly ListedFile[],
  glances: readonly Glance[],
  request: ReadRequest,
): Promise<Part> {
  const { overrides, execution } = request
  if (files.length === 1) return readEach(files, overrides, execution)
  const joined = await readJoined(files, glances, request)
  if (joined) return joined

  const texts = await readTexts(files, glances, {
    ...request,
    execution: during(execution, 0, 0.5),
  })
  if (overrides.types === 'text') return texts
  if (differInDelimiter(texts.reports))
    return readSettled(files, overrides, during(execution, 0.5, 1))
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
  const earlier = texts.warnings ?? []
  const told = new Set(
    [...earlier, ...texts.reports.flatMap((report) => report.warnings)].map(({ code }) => code),
  )
  return {
    table,
    reports: texts.reports.map((report) => ({
      ...report,
      detected: { ...report.detected, decimal, ...(dayFirst !== undefined && { dayFirst }) },
    })),
    warnings: [...earlier, ...warnings.filter(({ code }) => !told.has(code))],
  }
}

/** Every cell as text. Long runs of files with one header are joined, and the rest read one by one. */
async function readTexts(
  files: readonly ListedFile[],
  glances: readonly Glance[],
  request: ReadRequest,
): Promise<Part> {
  const overrides = { ...request.overrides, types: 'text' } as const
  const parts: Part[] = []
  let done = 0
  const share = (from: number, to: number): Execution =>
    during(request.execution, from / files.length, to / files.length)
  const readUpTo = async (end: number): Promise<void> => {
    if (end > done) parts.push(await readEach(files.slice(done, end), overrides, share(done, end)))
  }
  for (let from = 0, to = 1; from < files.length; from = to++) {
    while (to < files.length && glances[to].header === glances[from].header) to++
    // All of them together have been tried.
    if (to - from < LEAST_RUN || to - from === files.length) continue
    await readUpTo(from)
    const own = { ...request, overrides, execution: share(from, to) }
    const joined = await readJoined(files.slice(from, to), glances.slice(from, to), own)
    if (joined) parts.push(joined)
    done = joined ? to : from
  }
  await readUpTo(files.length)
  return stack(parts, overrides, async (index) => parts[index], share(files.length, files.length))
}
