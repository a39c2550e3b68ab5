import { Table2 } from 'lucide-react'
import { Checkbox } from '../../design/field.tsx'
import { LineList } from '../../design/line-list.tsx'
import { isMeasure } from '../../format/column-role.ts'
import { columnNamed } from '../../format/column-type.ts'
import { NaturalOrder } from '../../forms/natural-order.tsx'
import { FormGroup } from '../../forms/options.tsx'
import type { StepFields, StepKind } from '../../forms/step-kind.ts'
import type { Aggregate, GroupKey, StepOf } from '../../host/protocol.ts'
import { request } from '../../host/request.ts'
import type { ColumnContext } from '../../state/command.ts'
import { AggregateLine, KeyLine } from './group-form.tsx'
import { cellFields, describeGroup, isChosen, keyFor } from './group-setup.ts'

type Pivot = StepOf<'pivot'>

const TOTALS = { row: 'A row of totals', column: 'A column of totals' } as const

const aggregatesOf = ({ aggregate, moreAggregates = [] }: Pivot): Aggregate[] => [
  aggregate,
  ...moreAggregates,
]

/** An amount is summed in the cells. Any other column gives the rows. */
async function firstDraft({ view, column }: ColumnContext): Promise<StepFields<Pivot>> {
  const { measure, category, time } = await request('proposeGroups', {
    viewId: view.id,
    column: column.name,
  })
  const isAmount = measure === column.name && isMeasure(column)
  const key = isAmount ? columnNamed(view.columns, category ?? time) : column
  return {
    keys: [key ? keyFor(key) : { column: '' }],
    across: { column: '' },
    aggregate: isAmount ? { op: 'sum', column: column.name } : { op: 'size' },
    inWords: true,
    order: 'natural',
  }
}

function toggled({ totals }: Pivot, side: string): Pivot['totals'] {
  const [row, column] = ['row', 'column'].map(
    (each) => (totals === each || totals === 'both') !== (each === side),
  )
  return row && column ? 'both' : row ? 'row' : column ? 'column' : undefined
}

export const pivotKind: StepKind<StepOf<'pivot'>> = {
  title: 'Pivot',
  icon: Table2,
  combinesRows: true,
  offers: [
    {
      id: 'pivot',
      title: 'Pivot…',
      keywords: 'crosstab wide',
      gallery: { section: 'Tables', help: 'Spread values across columns' },
      start: firstDraft,
    },
    {
      id: 'pivot-with-totals',
      title: 'Pivot with totals…',
      keywords: 'crosstab margins grand total',
      menus: ['column'],
      start: async (context) => ({ ...(await firstDraft(context)), totals: 'both' }),
    },
  ],
  describe: (step) =>
    describeGroup({ keys: [...step.keys, step.across], aggregates: aggregatesOf(step) }) +
    (step.totals ? ', with totals' : ''),
  isComplete: (step) =>
    [...step.keys, step.across].every(({ column }) => column !== '') &&
    aggregatesOf(step).every(isChosen),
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
        <LineList<Aggregate>
          noun="aggregate"
          items={aggregatesOf(step)}
          fewest={1}
          create={() => ({ op: 'mean' })}
          onChange={(aggregates) => onChange({ ...step, ...cellFields(aggregates) })}
          renderItem={(aggregate, change) => (
            <AggregateLine value={aggregate} columns={columns} onChange={change} />
          )}
        />
      </FormGroup>
      <FormGroup
        label="Totals"
        hint={step.totals && 'From the rows: the total of means is the mean of all their rows.'}
      >
        <div className="stack tight">
          {Object.entries(TOTALS).map(([side, label]) => (
            <Checkbox
              key={side}
              checked={step.totals === side || step.totals === 'both'}
              onChange={() => onChange({ ...step, totals: toggled(step, side) })}
            >
              {label}
            </Checkbox>
          ))}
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
