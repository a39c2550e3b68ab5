import { vectorNamed, type Table } from '../../columns/table.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { quoteName, quoteText } from '../../formula/index.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { StepOf } from '../step.ts'
import type { Change, Operation } from '../operation.ts'
import { cellValue } from './cell-value.ts'

/** The names without repeats. Throws unless each is a column, of one of `types` if given. */
export function checkedColumns(
  names: readonly string[],
  table: Table,
  types?: readonly ColumnType[],
): string[] {
  for (const name of names) vectorNamed(table, name, types)
  return [...new Set(names)]
}

/** Makes the column `name` by changing a copy of `column`. */
export function planDerived(
  { column, name }: { readonly column: string; readonly name: string },
  change: Change,
  table: Table,
): Operation[] {
  vectorNamed(table, column, change.method === 'label' ? undefined : ['number'])
  const copy: Operation = { verb: 'compute', columns: [{ name, formula: quoteName(column) }] }
  return [...(name === column ? [] : [copy]), { verb: 'change', columns: [name], change }]
}

export function planDrop(step: StepOf<'dropColumns'>, table: Table): Operation[] {
  const columns = checkedColumns(step.columns, table)
  if (columns.length === table.names.length) {
    throw new OctopusError('argument', 'This would drop every column. Keep at least one.')
  }
  return [{ verb: 'drop', columns }]
}

export function planSplit(
  { column, separator, names }: StepOf<'split'>,
  table: Table,
): Operation[] {
  vectorNamed(table, column, ['text'])
  requireDistinct([...table.names, ...names])
  const columns = names.map((name, index) => ({
    name,
    formula: `split(${quoteName(column)}, ${quoteText(separator)}, ${index + 1})`,
  }))
  if (column === table.names.at(-1)) return [{ verb: 'compute', columns }]
  const order = table.names.flatMap((name) => (name === column ? [name, ...names] : [name]))
  return [
    { verb: 'compute', columns },
    { verb: 'select', columns: order },
  ]
}

export function planFill(
  { columns: names, fill }: StepOf<'fillMissing'>,
  table: Table,
): Operation[] {
  const isAverage = fill.method === 'mean' || fill.method === 'median'
  const columns = checkedColumns(names, table, isAverage ? ['number'] : undefined)
  if (fill.method !== 'value') return [{ verb: 'change', columns, change: fill }]
  return columns.map((column) => ({
    verb: 'change',
    columns: [column],
    change: { method: 'fill', value: cellValue(fill.value, table, column)! },
  }))
}

export function requireDistinct(names: readonly string[]): void {
  const seen = new Set<string>()
  for (const name of names) {
    if (seen.has(name)) {
      throw new OctopusError(
        'column',
        `Two columns would be called ${JSON.stringify(name)}. Choose another name.`,
      )
    }
    seen.add(name)
  }
}
