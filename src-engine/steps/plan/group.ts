import { distinctNames, vectorNamed, type Table } from '../../columns/table.ts'
import { quoteName } from '../../formula/index.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { GroupKey } from '../group-key.ts'
import type { StepOf } from '../step.ts'
import type { Operation } from '../operation.ts'

export function planGroup(step: StepOf<'group'>, table: Table): Operation[] {
  if (step.keys.length + step.aggregates.length === 0) {
    throw new OctopusError('argument', 'Choose a column to group by, or something to compute.')
  }
  const names = distinctNames([
    ...step.keys.map(keyName),
    ...step.aggregates.map(
      ({ op, column, name }) => name ?? (op === 'size' ? 'rows' : `${column}_${op}`),
    ),
  ])
  const aggregates = step.aggregates.map((aggregate, index) => ({
    ...checkedAggregate(aggregate),
    name: names[step.keys.length + index],
  }))
  const group = (keys: string[]): Operation => ({ verb: 'group', keys, aggregates })
  return [...withKeys(step.keys, names, table, group), ...sortByKeys(step, names)]
}

export function planPivot(step: StepOf<'pivot'>, table: Table): Operation[] {
  if (table.rowCount === 0 && step.keys.length === 0) {
    throw new OctopusError('argument', 'There are no rows, so the pivot would have no columns.')
  }
  const { op, column: value } = checkedAggregate(step.aggregate)
  const keys = [...step.keys, step.across]
  const pivot = (columns: string[]): Operation => ({
    verb: 'pivot',
    spec: { rows: columns.slice(0, -1), column: columns.at(-1)!, op, value, order: step.order },
  })
  const names = distinctNames(keys.map(keyName))
  return [...withKeys(keys, names, table, pivot, step.keys.length), ...sortByKeys(step, names)]
}

/** `names` starts with the keys'. */
function sortByKeys(
  { keys, order }: StepOf<'group' | 'pivot'>,
  names: readonly string[],
): Operation[] {
  if (!order || keys.length === 0) return []
  return [
    {
      verb: 'sort',
      keys: keys.map((_, index) => ({ column: names[index], descending: false })),
      order,
    },
  ]
}

export function keyFormula({ column, part, binWidth }: GroupKey, table: Table): string {
  vectorNamed(table, column, part ? ['date'] : undefined)
  if (binWidth !== undefined) return binFormula(column, binWidth, table)
  const name = quoteName(column)
  if (part === 'month' || part === 'day') return `date_trunc('${part}', ${name})`
  return part ? `${part}(${name})` : name
}

/** The value rounded down to a multiple of the width. */
export function binFormula(column: string, width: number, table: Table): string {
  vectorNamed(table, column, ['number'])
  const name = quoteName(column)
  return Number.isSafeInteger(width)
    ? `floor(${name} / ${width}) * ${width}`
    : `bin(${name}, ${width})`
}

function keyName({ column, part, binWidth, name }: GroupKey): string {
  const suffix = part ?? (binWidth === undefined ? undefined : 'bin')
  return name ?? (suffix ? `${column}_${suffix}` : column)
}

function checkedAggregate<Op extends string>({
  op,
  column,
}: {
  op: Op
  column?: string
}): { op: Op; column?: string } {
  if (op === 'size') return { op }
  if (column === undefined) throw new OctopusError('argument', `Choose a column for ${op}.`)
  return { op, column }
}

/**
 * Computes the keys that are not plain columns, then groups. A key whose name an input column has
 * goes by another until the end. `names` starts with the keys', and the first `kept` stay columns.
 */
function withKeys(
  keys: readonly GroupKey[],
  names: readonly string[],
  table: Table,
  group: (columns: string[]) => Operation,
  kept = keys.length,
): Operation[] {
  const planned = keys.map((key, index) => {
    const formula = keyFormula(key, table)
    const to = names[index]
    const isPlain = formula === quoteName(to)
    const isFree = isPlain || !table.names.includes(to)
    const from = isFree ? to : distinctNames([...table.names, ...names, to]).at(-1)!
    return { formula, from, to, isPlain }
  })
  const computed = planned.flatMap(({ formula, from, isPlain }) =>
    isPlain ? [] : [{ name: from, formula }],
  )
  const renamed = planned
    .slice(0, kept)
    .flatMap(({ from, to }) => (from === to ? [] : [{ from, to }]))
  const operations = [group(planned.map(({ from }) => from))]
  if (computed.length > 0) operations.unshift({ verb: 'compute', columns: computed })
  if (renamed.length > 0) operations.push({ verb: 'rename', columns: renamed })
  return operations
}
