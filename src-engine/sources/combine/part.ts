import type { Table } from '../../columns/table.ts'
import type { ColumnType } from '../../columns/vector.ts'
import type { Detected, ReadOverrides, Warning } from '../../io/read-options.ts'
import { concatRows } from '../../kernels/concat.ts'
import { countMissing } from '../../kernels/missing.ts'
import type { Execution } from '../../runtime/execution.ts'

/** What one file turned out to hold. */
export interface FileReport {
  readonly rowCount: number
  readonly names: readonly string[]
  /** Of the columns that have a value, if the file was typed on its own. */
  readonly types?: readonly (ColumnType | undefined)[]
  readonly detected: Detected
  readonly warnings: readonly Warning[]
}

/** The rows of some files, one below another. */
export interface Part {
  readonly table: Table
  readonly reports: readonly FileReport[]
  /** About the files together. */
  readonly warnings?: readonly Warning[]
}

/** A column without a value has no type to defend. */
export function filledTypes(table: Table, execution: Execution): (ColumnType | undefined)[] {
  return table.vectors.map((vector) =>
    countMissing(vector, execution) < vector.length ? vector.type : undefined,
  )
}

/**
 * The parts as one. A column on whose type they disagree is read again as text, so that its values
 * stay as they were written. `readAgain` does so for the part at an index.
 */
export async function stack(
  parts: readonly Part[],
  overrides: ReadOverrides,
  readAgain: (index: number, overrides: ReadOverrides) => Promise<Part>,
  execution: Execution,
): Promise<Part> {
  if (parts.length === 1) return parts[0]
  const types = parts.map(({ table }) => filledTypes(table, execution))
  const agreed = new Map<string, ColumnType>()
  for (const [index, { table }] of parts.entries()) {
    for (const [column, type] of types[index].entries()) {
      const name = table.names[column]
      if (type) agreed.set(name, (agreed.get(name) ?? type) === type ? type : 'text')
    }
  }
  const tables: Table[] = []
  for (const [index, { table }] of parts.entries()) {
    const wrong = table.names.filter((name, column) => {
      const type = types[index][column]
      return type && type !== agreed.get(name)
    })
    if (wrong.length === 0) tables.push(table)
    else tables.push((await readAgain(index, withTexts(overrides, wrong))).table)
  }
  const { names, vectors, rowCount } = concatRows(tables, execution)
  return {
    table: { names, vectors, rowCount },
    reports: parts.flatMap(({ reports }) => reports),
    warnings: parts.flatMap(({ warnings = [] }) => warnings),
  }
}

/** The overrides that say how to read a value, and not where to find it. */
export const VALUE_OVERRIDES: readonly string[] = [
  'rules',
  'decimal',
  'dayFirst',
  'usualDayFirst',
  'types',
  'missing',
  'monthLanguage',
  'trailingMinus',
  'unwrap',
  'yearFirst',
]

export function withTexts(overrides: ReadOverrides, names: readonly string[]): ReadOverrides {
  if (overrides.types === 'text') return overrides
  const texts = Object.fromEntries(names.map((name) => [name, 'text' as const]))
  return { ...overrides, types: { ...overrides.types, ...texts } }
}

/** The overrides without the types of columns that are not among `names`. */
export function typesFor(overrides: ReadOverrides, names: readonly string[]): ReadOverrides {
  if (typeof overrides.types !== 'object') return overrides
  const known = new Set(names)
  const types = Object.entries(overrides.types).filter(([name]) => known.has(name))
  return { ...overrides, types: Object.fromEntries(types) }
}

/** Files with different delimiters come from different places, whose numbers and dates may differ too. */
export function differInDelimiter(
  reports: readonly Pick<FileReport, 'detected' | 'names'>[],
): boolean {
  const split = reports.filter(({ names }) => names.length > 1)
  return new Set(split.map(({ detected }) => detected.delimiter?.[0])).size > 1
}
