import { CalendarDays, Equal, EqualNot } from 'lucide-react'
import { exactText } from '../../format/value.ts'
import { matching } from '../../forms/matching.ts'
import type { ColumnInfo, Condition, Value } from '../../host/protocol.ts'
import { request } from '../../host/request.ts'
import { type ColumnContext, defineCommands } from '../../state/command.ts'
import { focusOf } from '../../state/focus.ts'
import { addSteps, newStep } from '../../state/steps.ts'

function hasActiveCell({ tab, view }: ColumnContext): boolean {
  const { row } = focusOf(tab.id).selection.focus
  return row >= 0 && row < view.rowCount
}

async function filterByCell(
  { tab, view, column }: ColumnContext,
  conditionOf: (value: Value) => Condition,
): Promise<void> {
  const values = await request('readRow', {
    viewId: view.id,
    row: focusOf(tab.id).selection.focus.row,
  })
  const condition = conditionOf(values[view.columns.indexOf(column)])
  addSteps(tab.id, newStep('filter', { match: 'all', conditions: [condition] }))
}

function sameDay(column: ColumnInfo, value: Value): Condition {
  if (value === null) return { operator: 'missing', column: column.name }
  const [day] = exactText(value, column).split(' ')
  return { operator: 'equals', column: column.name, value: day, periods: true }
}

export const filterCommands = defineCommands('Filter', 'column', [
  {
    id: 'keep-value',
    title: 'Keep rows with this value',
    icon: Equal,
    menus: ['cell'],
    when: hasActiveCell,
    run: (context) => filterByCell(context, (value) => matching(context.column.name, 'in', value)),
  },
  {
    id: 'keep-day',
    title: 'Keep rows of this day',
    icon: CalendarDays,
    menus: ['cell'],
    when: (context) =>
      context.column.type === 'date' &&
      context.column.resolution !== 'day' &&
      hasActiveCell(context),
    run: (context) => filterByCell(context, (value) => sameDay(context.column, value)),
  },
  {
    id: 'exclude-value',
    title: 'Remove rows with this value',
    icon: EqualNot,
    menus: ['cell'],
    when: hasActiveCell,
    run: (context) =>
      filterByCell(context, (value) => matching(context.column.name, 'notIn', value)),
  },
])
