import { Trophy } from 'lucide-react'
import { Checkbox, Field } from '../../../design/field.tsx'
import { countOf } from '../../../format/quantity.ts'
import { NumberInput } from '../../../forms/inputs.tsx'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'
import { GroupsField, OrderField, describeGrouping, groupingColumns } from './grouping-fields.tsx'
import { proposeGroups, rankedBy } from './window-offers.ts'

const isCount = (count: number): boolean => Number.isSafeInteger(count) && count > 0

export const topRowsKind: StepKind<StepOf<'topRows'>> = {
  title: 'Top rows',
  icon: Trophy,
  combinesRows: true,
  offers: [
    {
      id: 'top-rows',
      title: 'Top rows of each group…',
      keywords: 'best largest highest lowest bottom first last latest n per',
      menus: ['column'],
      submenu: 'Calculate',
      gallery: { section: 'Rows', help: 'Keep the first few of each group' },
      async start(context) {
        const proposal = await proposeGroups(context)
        const order = rankedBy(proposal, context)
        const { category } = proposal
        const by = category && category !== order.at(0)?.column ? [category] : []
        return { count: 3, by, order, textOrder: 'natural', together: true }
      },
    },
  ],
  describe: (step) => countOf(step.count, 'row') + describeGrouping(step),
  isComplete: ({ count }) => isCount(count),
  reads: groupingColumns,
  Editor: ({ step, columns, onChange }) => (
    <>
      <Field label="Rows to keep" hint="Of rows that are equal, the earlier ones are kept.">
        <NumberInput
          data-start
          value={step.count}
          valid={isCount(step.count)}
          onChange={(count) => onChange({ ...step, count: count ?? NaN })}
        />
      </Field>
      <GroupsField
        label="For each"
        columns={columns}
        value={step.by}
        onChange={(by) => onChange({ ...step, by })}
      />
      <OrderField
        ranks
        label="Rank by"
        columns={columns}
        value={step.order}
        onChange={(order) => onChange({ ...step, order })}
      />
      <Checkbox
        checked={step.together ?? false}
        onChange={(together) => onChange({ ...step, together })}
      >
        Sort the result by group and rank
      </Checkbox>
    </>
  ),
}
