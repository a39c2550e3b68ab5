import { readValues } from '../../columns/read-value.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import type { Value } from '../../columns/vector.ts'
import {
  digitsLostBy,
  filterTable,
  quoteName,
  quoteText,
  readingFormula,
} from '../../formula/index.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { StepOf } from '../step.ts'
import type { Operation } from '../operation.ts'

export type Conversion = Omit<StepOf<'changeType'>, 'id' | 'enabled' | 'kind' | 'onFailure'>

/** Values that a change of type would lose. Blank text is not counted. */
export interface ConversionFailures {
  readonly count: number
  /** The first few that differ. */
  readonly examples: readonly Value[]
  /** Says which values convert only with other digits, if any do. */
  readonly rounded?: string
}

const EXAMPLES = 5
const EXAMPLE_ROWS = 1000
const EXAMPLE_LENGTH = 100

export function planChangeType(
  step: StepOf<'changeType'>,
  table: Table,
  execution: Execution,
): Operation[] {
  const { column, type, onFailure } = step
  if (vectorNamed(table, column).type === type) return []
  const failures = onFailure === 'fail' && conversionFailures(step, table, execution)
  if (failures && failures.count > 0) {
    const amount =
      failures.count === 1 ? '1 value' : `${failures.count.toLocaleString('en-US')} values`
    throw new OctopusError(
      'column',
      `${amount} of column ${JSON.stringify(column)} cannot become ${type}, such as ` +
        `${JSON.stringify(failures.examples[0])}. Replace them first, or let them become missing.`,
    )
  }
  return [{ verb: 'compute', columns: [{ name: column, formula: conversionFormula(step, table) }] }]
}

export function conversionFailures(
  conversion: Conversion,
  table: Table,
  execution: Execution,
): ConversionFailures {
  const vector = vectorNamed(table, conversion.column)
  const converted = conversionFormula(conversion, table)
  if (conversion.type === 'text' || conversion.type === vector.type)
    return { count: 0, examples: [] }
  const name = quoteName(conversion.column)
  const isFilled = vector.type === 'text' ? `trim(${name}) != ''` : `not isnull(${name})`
  const alone = { ...table, names: [conversion.column], vectors: [vector] }
  const failed = filterTable(alone, `isnull(${converted}) and ${isFilled}`, execution)
  const values = readValues(failed.vectors[0], 0, Math.min(failed.rowCount, EXAMPLE_ROWS))
  const examples = [...new Set(values)]
    .slice(0, EXAMPLES)
    .map((value) => (typeof value === 'string' ? value.slice(0, EXAMPLE_LENGTH) : value))
  const [rounded] = digitsLostBy(converted, alone, execution)
  return { count: failed.rowCount, examples, ...(rounded && { rounded }) }
}

function conversionFormula(
  { column, type, decimal, dayFirst, format, reading, digits }: Conversion,
  table: Table,
): string {
  const from = vectorNamed(table, column).type
  const name = quoteName(column)
  if ([from, type].sort().join() === 'boolean,date') {
    throw new OctopusError(
      'column',
      `Column ${JSON.stringify(column)} is ${from}, which cannot become ${type}.`,
    )
  }
  if (from === 'text' && type === 'number' && decimal === ',') return `number(${name}, ',')`
  if (from === 'text' && type === 'date' && format)
    return `parse_date(${name}, ${quoteText(format)})`
  if (type === 'date' && from !== 'date' && reading)
    return readingFormula(name, from, reading, dayFirst)
  if (from === 'number' && type === 'text' && digits) {
    const padded = `pad_start(text(${name}), ${digits}, '0')`
    return `if(${name} >= 0 and ${name} = floor(${name}), ${padded}, text(${name}))`
  }
  if (from === 'text' && type === 'date' && dayFirst) return `date(${name}, true)`
  if (from === 'date' && type === 'text' && format)
    return `format_date(${name}, ${quoteText(format)})`
  return `${type}(${name})`
}
