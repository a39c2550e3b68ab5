import type { DateReading } from '../columns/date-readings.ts'
import { MISSING_WORDS } from '../columns/parse/parse-word.ts'
import { readValues } from '../columns/read-value.ts'
import { withVector, type Table } from '../columns/table.ts'
import { computeVector, filterTable, quoteText, readingFormula } from '../formula/index.ts'
import type { Execution } from '../runtime/execution.ts'
import type { ReadOverrides, ReadRequest, ReadResult, Warning } from './read-options.ts'

const IS_FILLED = `not (trim(x) in (${['', ...MISSING_WORDS].map(quoteText).join(', ')}))`

/** Carries out `dateReadings` for any format: `read` gives those columns as text. */
export async function readNumberedDates(
  request: ReadRequest,
  read: (request: ReadRequest) => Promise<ReadResult>,
): Promise<ReadResult> {
  const dates = new NumberedDates(request.overrides)
  if (dates.names.length === 0) return read(request)
  const result = await read({ ...request, overrides: dates.asTexts })
  const table = dates.convert(result.table, { ...request.execution, onProgress: undefined })
  return { ...result, table, warnings: [...result.warnings, ...dates.warnings()] }
}

/** Converts the columns of one table, or of its batches in turn. */
export class NumberedDates {
  readonly names: readonly string[]
  /** The overrides that give those columns as text. */
  readonly asTexts: ReadOverrides
  readonly #readings: readonly (readonly [string, DateReading])[]
  readonly #misfits = new Map<string, { count: number; example: string }>()

  constructor(overrides: ReadOverrides) {
    const { types = {}, dateReadings = {} } = overrides
    const chosen = new Map(types === 'text' ? [] : Object.entries(types))
    this.#readings = Object.entries(types === 'text' ? {} : dateReadings).filter(
      ([name]) => (chosen.get(name) ?? 'date') === 'date',
    )
    this.names = this.#readings.map(([name]) => name)
    for (const name of this.names) chosen.set(name, 'text')
    this.asTexts =
      this.names.length > 0 ? { ...overrides, types: Object.fromEntries(chosen) } : overrides
  }

  convert(table: Table, execution: Execution): Table {
    for (const [name, reading] of this.#readings) {
      // The reader has already said what there is to say of a name that the file lacks.
      const texts = table.vectors[table.names.indexOf(name)]
      if (!texts) continue
      const alone = { ...table, names: ['x'], vectors: [texts] }
      const formula = readingFormula('x', 'text', reading, this.asTexts.dayFirst)
      const dates = computeVector(alone, formula, execution)
      const both = withVector(alone, 'y', dates)
      const misfits = filterTable(both, `isnull(y) and ${IS_FILLED}`, execution)
      table = withVector(table, name, dates)
      if (misfits.rowCount === 0) continue
      const { count = 0, example = String(readValues(misfits.vectors[0], 0, 1)[0]) } =
        this.#misfits.get(name) ?? {}
      this.#misfits.set(name, { count: count + misfits.rowCount, example })
    }
    return table
  }

  warnings(): Warning[] {
    return this.#readings.flatMap(([name, reading]) => {
      const misfits = this.#misfits.get(name)
      if (!misfits) return []
      const message =
        `In column ${JSON.stringify(name)}, the reading "${reading}" does not fit ` +
        `${misfits.count.toLocaleString('en-US')} of the values, such as ` +
        `${JSON.stringify(misfits.example.slice(0, 100))}. They are left missing.`
      return { code: 'type-mismatch', message }
    })
  }
}
