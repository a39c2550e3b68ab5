import type { Table } from '../../columns/table.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { Step } from '../step.ts'
import type { Change, Operation } from '../operation.ts'
import { planChangeType } from './change-type.ts'
import { checkedColumns, planDerived, planDrop, planFill, planSplit } from './columns.ts'
import { planEditCell } from './edit-cell.ts'
import { filterFormula } from './filter.ts'
import { binFormula, planGroup, planPivot } from './group.ts'
import { planReplace } from './replace.ts'
import { planSetZone } from './set-zone.ts'

/** The operations that carry a step out on this table. Throws if the step does not fit it. */
export function planStep(step: Step, table: Table, execution: Execution): Operation[] {
  const compute = (name: string, formula: string): Operation[] => [
    { verb: 'compute', columns: [{ name, formula }] },
  ]
  const changeNumbers = (names: readonly string[], change: Change): Operation[] => [
    { verb: 'change', columns: checkedColumns(names, table, ['number']), change },
  ]
  const namedOrAll = (names: readonly string[]): readonly string[] =>
    names.length > 0 ? checkedColumns(names, table) : table.names

  switch (step.kind) {
    case 'filter':
      return [{ verb: 'filter', formula: filterFormula(step, table) }]
    case 'sort':
      return [{ verb: 'sort', keys: step.keys, order: step.order }]
    case 'dropMissing':
      return [{ verb: 'dropMissing', columns: namedOrAll(step.columns), match: step.match }]
    case 'removeDuplicates':
      return [{ verb: 'distinct', columns: namedOrAll(step.columns) }]
    case 'dropOutliers':
      return [
        {
          verb: 'dropOutliers',
          columns: checkedColumns(step.columns, table, ['number']),
          fence: step.fence,
        },
      ]
    case 'sample':
      return step.method === 'random'
        ? [{ verb: 'sample', count: step.count, seed: step.seed ?? 0 }]
        : [{ verb: 'slice', end: step.method, count: step.count }]
    case 'addColumn':
      return compute(step.name, step.formula)
    case 'rename':
      return [{ verb: 'rename', columns: step.columns }]
    case 'dropColumns':
      return planDrop(step, table)
    case 'keepColumns':
      return [{ verb: 'select', columns: checkedColumns(step.columns, table) }]
    case 'split':
      return planSplit(step, table)
    case 'bin':
      return step.bins.method === 'fixedWidth'
        ? compute(step.name, binFormula(step.column, step.bins.width, table))
        : planDerived(step, step.bins, table)
    case 'encode':
      return step.method === 'label'
        ? planDerived(step, { method: 'label' }, table)
        : [{ verb: 'oneHot', column: step.column, name: step.name }]
    case 'cumulativeSum':
      return planDerived(step, { method: 'cumulativeSum' }, table)
    case 'changeType':
      return planChangeType(step, table, execution)
    case 'fillMissing':
      return planFill(step, table)
    case 'replace':
      return planReplace(step, table)
    case 'editCell':
      return planEditCell(step, table, execution)
    case 'normalize':
      return changeNumbers(step.columns, { method: step.method })
    case 'clip':
      return changeNumbers(step.columns, { method: 'clip', min: step.min, max: step.max })
    case 'setZone':
      return planSetZone(step, table)
    case 'group':
      return planGroup(step, table)
    case 'pivot':
      return planPivot(step, table)
    case 'append':
      return [{ verb: 'append' }]
    case 'join':
      return [{ verb: 'join', spec: { keys: step.keys, how: step.how } }]
  }
}
