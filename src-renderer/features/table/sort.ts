import { ArrowDownWideNarrow, ArrowUpNarrowWide, X } from 'lucide-react'
import { type SortKey, cycleSort } from '../../grid/sort-keys.ts'
import type { Step, StepOf, TabState } from '../../host/protocol.ts'
import { defineCommands } from '../../state/command.ts'
import { documentOf } from '../../state/document.ts'
import { follower, renamesIn, withFollowed } from '../../state/renames.ts'
import { newStep, replaceStep, setShownSteps, shownSteps } from '../../state/steps.ts'
import { hasTotalRow } from '../../state/total-row.ts'

/**
 * The sort that the rows are in after `steps`: the last one, if only filters, renames and edits follow it.
 * A pivot that ends them sorts its own rows, so that its totals stay last.
 */
function lastSort(steps: readonly Step[]): StepOf<'sort' | 'pivot'> | undefined {
  const enabled = steps.filter((step) => step.enabled)
  const end = enabled.at(-1)
  if (hasTotalRow(end)) return end
  const last = enabled
    .filter(({ kind }) => !['filter', 'rename', 'editCells'].includes(kind))
    .at(-1)
  return last?.kind === 'sort' ? last : undefined
}

/** Its keys, under the names that their columns have at the end. */
function lastKeys(steps: readonly Step[]): readonly SortKey[] {
  const sort = lastSort(steps)
  if (!sort) return []
  if (sort.kind === 'pivot') return sort.sortBy ?? []
  const follow = follower([], renamesIn(steps.slice(steps.indexOf(sort))))
  return sort.keys.map((key) => withFollowed(key, follow))
}

/** The order of the tab's view, which lags behind its steps while they run or when one fails. */
export function sortKeysOfView(tab: TabState): readonly SortKey[] {
  const applied = shownSteps(documentOf(tab.id)).filter((step) =>
    tab.view?.steps.some(({ id, status }) => id === step.id && status === 'done'),
  )
  return lastKeys(applied)
}

function sortKeysOf(tabId: string): readonly SortKey[] {
  return lastKeys(shownSteps(documentOf(tabId)))
}

/** The new sort goes last, after any filters, where it has the fewest rows to order. */
function sortBy(tabId: string, keys: SortKey[]): void {
  const steps = shownSteps(documentOf(tabId))
  const replaced = lastSort(steps)
  if (replaced?.kind === 'pivot')
    return replaceStep(tabId, { ...replaced, sortBy: keys.length > 0 ? keys : undefined })
  const others = steps.filter((step) => step !== replaced)
  // An order chosen in the editor holds for as long as one of its columns is sorted by.
  const goesOn = replaced?.keys.some((old) => keys.some(({ column }) => column === old.column))
  const order = (goesOn && replaced?.order) || 'natural'
  setShownSteps(tabId, keys.length > 0 ? [...others, newStep('sort', { keys, order })] : others)
}

export function sortByHeader(tabId: string, column: string, add: boolean): void {
  sortBy(tabId, cycleSort(sortKeysOf(tabId), column, add))
}

export const sortCommands = defineCommands('Sort', 'column', [
  {
    id: 'sort-ascending',
    title: 'Sort ascending',
    icon: ArrowUpNarrowWide,
    menus: ['column'],
    run: ({ tab, column }) => sortBy(tab.id, [{ column: column.name, descending: false }]),
  },
  {
    id: 'sort-descending',
    title: 'Sort descending',
    icon: ArrowDownWideNarrow,
    menus: ['column'],
    run: ({ tab, column }) => sortBy(tab.id, [{ column: column.name, descending: true }]),
  },
  {
    id: 'clear-sort',
    title: 'Clear sort',
    icon: X,
    menus: ['column'],
    when: ({ tab }) => sortKeysOf(tab.id).length > 0,
    run: ({ tab }) => sortBy(tab.id, []),
  },
])
