import type { Table } from '../../columns/table.ts'
import { requireZone } from '../../columns/zones/zone-name.ts'
import { quoteName, quoteText } from '../../formula/index.ts'
import type { StepOf } from '../step.ts'
import type { Operation } from '../operation.ts'
import { checkedColumns } from './columns.ts'

export function planSetZone(step: StepOf<'setZone'>, table: Table): Operation[] {
  const zone = quoteText(requireZone(step.zone))
  const columns = checkedColumns(step.columns, table, ['date']).map((name) => ({
    name,
    formula: `${step.local ? 'assume_zone' : 'to_zone'}(${quoteName(name)}, ${zone})`,
  }))
  return [{ verb: 'compute', columns }]
}
