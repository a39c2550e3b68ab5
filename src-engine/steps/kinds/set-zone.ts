import { z } from 'zod'
import { checkedNames } from '../../columns/schema.ts'
import { requireZone } from '../../columns/zones/zone-name.ts'
import { quoteName, quoteText } from '../../formula/index.ts'
import { columnList, defineKind, isUnlisted, stepSchema } from '../define-kind.ts'

const schema = stepSchema('setZone', {
  columns: columnList.min(1),
  /** An IANA name, such as `America/New_York`, or `UTC`. */
  zone: z.string().max(100),
  /** The times, as they read now, are that zone's. By default they stay the same instants. */
  local: z.boolean().optional(),
})

export const setZone = defineKind(schema, {
  plan(step, input) {
    const zone = quoteText(requireZone(step.zone))
    const columns = checkedNames(input, step.columns, ['date']).map((name) => ({
      name,
      formula: `${step.local ? 'assume_zone' : 'to_zone'}(${quoteName(name)}, ${zone})`,
    }))
    return [{ verb: 'compute', columns }]
  },
  leaves: isUnlisted,
})
