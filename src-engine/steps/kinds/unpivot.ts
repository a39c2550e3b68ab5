import { checkedNames, namesOf } from '../../columns/schema.ts'
import { requireDistinct } from '../../columns/table.ts'
import { columnList, defineKind, newName, stepSchema } from '../define-kind.ts'
import { askOneType } from '../parts/one-type.ts'

/** For each row in turn, a row for each of `columns`. */
const schema = stepSchema('unpivot', {
  columns: columnList.min(1),
  /** Of the columns for the old columns' names and values. No column that stays may have either. */
  name: newName,
  value: newName,
})

export const unpivot = defineKind(schema, {
  *plan(step, input) {
    const { name, value } = step
    const columns = checkedNames(input, step.columns)
    const chosen = new Set(columns)
    requireDistinct([...namesOf(input).filter((each) => !chosen.has(each)), name, value])
    const byName = new Map(input.map((column) => [column.name, column]))
    const { before, warnings } = yield* askOneType(columns.map((each) => byName.get(each)!))
    return [...before, { verb: 'unpivot', columns, name, value, warnings }]
  },
})
