import { Table2 } from 'lucide-react'
import { LineList } from '../../design/line-list.tsx'
import { NaturalOrder } from '../../forms/natural-order.tsx'
import { FormGroup } from '../../forms/options.tsx'
import type { StepKind } from '../../forms/step-kind.ts'
import type { GroupKey, StepOf } from '../../host/protocol.ts'
import { AggregateLine, KeyLine } from './group-form.tsx'
import { describeGroup, keyFor } from './group-setup.ts'

export const pivotKind: StepKind<StepOf<'pivot'>> = {
  title: 'Pivot',
  icon: Table2,
  offers: [
    {
      id: 'pivot',
      title: 'Pivot…',
      keywords: 'crosstab wide',
      gallery: { section: 'Tables', help: 'Spread values across columns' },
      start: ({ column }) => ({
        keys: [keyFor(column)],
        across: { column: '' },
        aggregate: { op: 'size' },
        order: 'natural',
      }),
    },
  ],
  describe: ({ keys, across, aggregate }) =>
    describeGroup({ keys: [...keys, across], aggregates: [aggregate] }),
  isComplete: ({ keys, across, aggregate }) =>
    [...keys, across].every(({ column }) => column !== '') &&
    (aggregate.op === 'size' || aggregate.column !== undefined),
  reads: ({ keys }) => keys.map(({ column }) => column),
  Editor: ({ step, columns, onChange }) => (
    <>
      <FormGroup label="A row for each">
        <LineList<GroupKey>
          noun="key"
          items={step.keys}
          create={() => ({ column: '' })}
          onChange={(keys) => onChange({ ...step, keys })}
          renderItem={(key, change) => <KeyLine value={key} columns={columns} onChange={change} />}
        />
      </FormGroup>
      <FormGroup label="A column for each">
        <div className="row">
          <KeyLine
            value={step.across}
            columns={columns}
            onChange={(across) => onChange({ ...step, across })}
          />
        </div>
      </FormGroup>
      <FormGroup label="In the cells">
        <div className="row">
          <AggregateLine
            value={step.aggregate}
            columns={columns}
            onChange={(aggregate) => onChange({ ...step, aggregate })}
          />
        </div>
      </FormGroup>
      <NaturalOrder
        checked={step.order === 'natural'}
        otherwise="rows come as they first appear, and columns by code point"
        onChange={(on) => onChange({ ...step, order: on ? 'natural' : undefined })}
      />
    </>
  ),
}
