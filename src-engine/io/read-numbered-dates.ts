import { MISSING_WORDS } from '../columns/parse/parse-word.ts'
import { readValues } from '../columns/read-value.ts'
import { withVector } from '../columns/table.ts'
import { computeVector, filterTable, quoteText, readingFormula } from '../formula/index.ts'
import type { ReadRequest, ReadResult, Warning } from './read-options.ts'

const IS_FILLED = `not (trim(x) in (${['', ...MISSING_WORDS].map(quoteText).join(', ')}))`

/** Carries out `dateReadings` for any format: `read` gives those columns as text. */
export async function readNumberedDates(
  request: ReadRequest,
  read: (request: ReadRequest) => Promise<ReadResult>,
): Promise<ReadResult> {
  const { overrides } = request
  const chosen = new Map(typeof overrides.types === 'object' ? Object.entries(overrides.types) : [])
  const readings = Object.entries(overrides.dateReadings ?? {}).filter(
    ([name]) => (chosen.get(name) ?? 'date') === 'date',
  )
  if (readings.length === 0 || overrides.types === 'text') return read(request)
  const types = {
    ...overrides.types,
    ...Object.fromEntries(readings.map(([name]) => [name, 'text' as const])),
  }
  const result = await read({ ...request, overrides: { ...overrides, types } })
  const execution = { ...request.execution, onProgress: undefined }
  const warnings: Warning[] = [...result.warnings]
  let { table } = result
  for (const [name, reading] of readings) {
    // The reader has already said what there is to say of a name that the file lacks.
    const texts = table.vectors[table.names.indexOf(name)]
    if (!texts) continue
    const alone = { ...table, names: ['x'], vectors: [texts] }
    const formula = readingFormula('x', 'text', reading, overrides.dayFirst)
    const dates = computeVector(alone, formula, execution)
    const both = withVector(alone, 'y', dates)
    const misfits = filterTable(both, `isnull(y) and ${IS_FILLED}`, execution)
    table = withVector(table, name, dates)
    if (misfits.rowCount === 0) continue
    const [example] = readValues(misfits.vectors[0], 0, 1)
    warnings.push({
      code: 'type-mismatch',
      message:
        `In column ${JSON.stringify(name)}, the reading "${reading}" does not fit ` +
        `${misfits.rowCount.toLocaleString('en-US')} of the values, such as ` +
        `${JSON.stringify(String(example).slice(0, 100))}. They are left missing.`,
    })
  }
  return { ...result, table, warnings }
}
