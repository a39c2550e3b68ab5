// A sort of all rows is what a source does worst, and few questions need one.
import { namesOf } from '../../columns/schema.ts'
import type { Flow, Task } from '../../sources/source.ts'

/** Each of their rows depends on one row before, wherever that stood. */
const ROW_WISE = ['clip', 'compute', 'drop', 'dropMissing', 'fill', 'filter', 'rename', 'select']

/** The same rows in any order: without the sorts that nothing depends on. */
export function withoutOrder({ source, tasks }: Flow): Flow {
  const last = tasks.map(({ operation }) => ROW_WISE.includes(operation.verb)).lastIndexOf(false)
  if (tasks[last]?.operation.verb !== 'sort') return { source, tasks }
  return withoutOrder({ source, tasks: tasks.filter((_, index) => index !== last) })
}

/** The same table, with each sort as late as it can be. The first rows of a last sort need no others. */
export function sortingLast({ source, tasks: given }: Flow): Flow {
  const tasks = [...given]
  for (let at = 0; at < tasks.length - 1; at++) {
    const [sort, next] = [tasks[at], tasks[at + 1]]
    if (sort.operation.verb !== 'sort') continue
    if (!sort.operation.keys.every(({ column }) => leavesAlone(next, column))) continue
    tasks.splice(at, 2, next, { ...sort, input: next.output, output: next.output })
  }
  return { source, tasks }
}

function leavesAlone({ operation, output }: Task, column: string): boolean {
  switch (operation.verb) {
    case 'filter':
    case 'dropMissing':
      return true
    case 'compute':
      return operation.columns.every(({ name }) => name !== column)
    case 'drop':
    case 'select':
      return namesOf(output).includes(column)
    default:
      return false
  }
}
