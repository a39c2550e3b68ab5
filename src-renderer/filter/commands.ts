import { Equal, EqualNot } from 'lucide-react'
import { type ColumnContext, defineCommands } from '../commands/command.ts'
import { bracketed } from '../editors/formula/tokens.ts'
import type { Condition, Value } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { focusOf } from '../state/focus.ts'
import { addSteps, newStep } from '../state/steps.ts'

function hasActiveCell({ tab, view }: ColumnContext): boolean {
  const { row } = focusOf(tab.id).selection.focus
  return row >= 0 && row < view.rowCount
}

function matching(column: string, operator: 'in' | 'notIn', value: Value): Condition {
  if (value !== Infinity && value !== -Infinity) return { operator, column, values: [value] }
  // A step is stored as JSON, which has no infinity.
  const test = `coalesce(${bracketed(column)} = ${value < 0 ? '-' : ''}1e999, false)`
  return { operator: 'formula', formula: operator === 'in' ? test : `not ${test}` }
}

async function filterByCell(
  { tab, view, column }: ColumnContext,
  operator: 'in' | 'notIn',
): Promise<void> {
  const values = await request('readRow', {
    viewId: view.id,
    row: focusOf(tab.id).selection.focus.row,
  })
  const condition = matching(column.name, operator, values[view.columns.indexOf(column)])
  addSteps(tab.id, newStep('filter', { match: 'all', conditions: [condition] }))
}

export const filterCommands = defineCommands('Filter', 'column', [
  {
    id: 'keep-value',
    title: 'Keep rows with this value',
    icon: Equal,
    menus: ['cell'],
    when: hasActiveCell,
    run: (context) => filterByCell(context, 'in'),
  },
  {
    id: 'exclude-value',
    title: 'Remove rows with this value',
    icon: EqualNot,
    menus: ['cell'],
    when: hasActiveCell,
    run: (context) => filterByCell(context, 'notIn'),
  },
])
