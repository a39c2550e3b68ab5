import { Equal, EqualNot } from 'lucide-react'
import { type ColumnContext, defineCommands } from '../commands/command.ts'
import { request } from '../host/request.ts'
import { focusOf } from '../state/focus.ts'
import { addSteps, newStep } from '../state/steps.ts'
import { matching } from './matching.ts'

function hasActiveCell({ tab, view }: ColumnContext): boolean {
  const { row } = focusOf(tab.id).selection.focus
  return row >= 0 && row < view.rowCount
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
