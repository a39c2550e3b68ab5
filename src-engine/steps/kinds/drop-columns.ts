import { checkedNames } from '../../columns/schema.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { columnList, defineKind, stepSchema } from '../define-kind.ts'

const schema = stepSchema('dropColumns', { columns: columnList.min(1) })

export const dropColumns = defineKind(schema, {
  plan(step, input) {
    const columns = checkedNames(input, step.columns)
    if (columns.length === input.length) {
      throw new OctopusError('argument', 'This would drop every column. Keep at least one.')
    }
    return [{ verb: 'drop', columns }]
  },
  leaves: () => true,
})
