import type { ColumnFormat } from '../../columns/column-format.ts'
import type { Table } from '../../columns/table.ts'
import { computeOf } from '../../formula/key-values.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { OutputFormat, WriteOptions } from '../write-options.ts'

/** The others are for programs, which get the seconds. */
const FOR_PEOPLE: readonly OutputFormat[] = ['csv', 'tsv', 'markdown', 'html', 'text']

const SIZE = 'round(abs(x), 6)'
const SECONDS = `round(${SIZE} % 60, 6)`
/** `8:15`, or `8:15:30.5` with the seconds that there are, as `duration()` reads it. */
const CLOCK = `if(abs(x) < 1e12, concat(
  if(x < 0, '-', ''), floor(${SIZE} / 3600), ':', right(concat('0', floor(${SIZE} / 60) % 60), 2),
  if(${SECONDS} = 0, '', concat(if(${SECONDS} < 10, ':0', ':'), ${SECONDS}))
), text(x))`

/** The formats that were given, and a clock for each other column of times. */
export function formatsOf(
  { vectors }: Table,
  { formats = [] }: WriteOptions,
): (ColumnFormat | null)[] {
  return vectors.map(
    ({ shownAs }, index) =>
      formats[index] ?? (shownAs === 'duration' ? { clock: 'h:mm:ss' } : null),
  )
}

export function withTimesAsText(
  table: Table,
  options: WriteOptions & { readonly format: OutputFormat },
  execution: Execution,
): Table {
  if (!FOR_PEOPLE.includes(options.format)) return table
  const quiet = { ...execution, onProgress: undefined }
  const vectors = formatsOf(table, options).map((format, index) => {
    const vector = table.vectors[index]
    return format && 'clock' in format && vector.type === 'number'
      ? computeOf(vector, CLOCK, quiet)
      : vector
  })
  return { ...table, vectors }
}
