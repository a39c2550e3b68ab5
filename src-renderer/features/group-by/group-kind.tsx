import { Sigma } from 'lucide-react'
import { NaturalOrder } from '../../forms/natural-order.tsx'
import type { StepKind } from '../../forms/step-kind.ts'
import type { StepOf } from '../../host/protocol.ts'
import { GroupForm } from './group-form.tsx'
import { EMPTY_SETUP, chosenPart, describeGroup, keyFor } from './group-setup.ts'

export const groupKind: StepKind<StepOf<'group'>> = {
  title: 'Group',
  icon: Sigma,
  combinesRows: true,
  offers: [
    {
      id: 'summarize',
      title: 'Summarize as a step…',
      keywords: 'aggregate total',
      gallery: { section: 'Tables', help: 'Keep one row for each group' },
      start: ({ column }) => ({ ...EMPTY_SETUP, keys: [keyFor(column)], order: 'natural' }),
    },
  ],
  describe: describeGroup,
  reads: ({ keys }) => keys.map(({ column }) => column),
  isComplete(step) {
    const { keys, aggregates } = chosenPart(step)
    const lines = keys.length + aggregates.length
    return lines > 0 && lines === step.keys.length + step.aggregates.length
  },
  Editor: ({ step, columns, onChange }) => (
    <>
      <GroupForm
        value={step}
        columns={columns}
        onChange={(setup) => onChange({ ...step, ...setup })}
      />
      <NaturalOrder
        checked={step.order === 'natural'}
        otherwise="groups come as they first appear"
        onChange={(on) => onChange({ ...step, order: on ? 'natural' : undefined })}
      />
    </>
  ),
}
