import { ArrowDownUp } from 'lucide-react'
import { Select, choicesOf } from '../../../design/field.tsx'
import { LineList } from '../../../design/line-list.tsx'
import { columnChoices } from '../../../format/column-type.ts'
import { selectedColumns } from '../../../forms/defaults.ts'
import { NaturalOrder } from '../../../forms/natural-order.tsx'
import { FormGroup } from '../../../forms/options.tsx'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

const ORDERS = choicesOf({ ascending: 'Ascending', descending: 'Descending' })

export const sortKind: StepKind<StepOf<'sort'>> = {
  title: 'Sort',
  icon: ArrowDownUp,
  offers: [
    {
      id: 'sort',
      title: 'Sort by several columns…',
      keywords: 'order',
      gallery: { section: 'Rows', help: 'Order by one or more columns' },
      start: (context) => ({
        keys: selectedColumns(context).map((column) => ({ column, descending: false })),
        order: 'natural',
      }),
    },
  ],
  describe: ({ keys }) =>
    keys.map(({ column, descending }) => `${column} ${descending ? '↓' : '↑'}`).join(', '),
  isComplete: ({ keys }) => keys.length > 0 && keys.every(({ column }) => column !== ''),
  reads: ({ keys }) => keys.map(({ column }) => column),
  Editor: ({ step, columns, onChange }) => (
    <>
      <FormGroup label="Sort by" hint="Each key settles the ties that those above it leave.">
        <LineList
          noun="key"
          items={step.keys}
          fewest={1}
          create={() => ({ column: '', descending: false })}
          onChange={(keys) => onChange({ ...step, keys })}
          renderItem={(key, change) => (
            <>
              <Select
                className="grow"
                aria-label="Column"
                value={key.column}
                choices={columnChoices(columns)}
                onChange={(column) => change({ ...key, column })}
              />
              <Select
                aria-label="Order"
                value={key.descending ? 'descending' : 'ascending'}
                choices={ORDERS}
                onChange={(order) => change({ ...key, descending: order === 'descending' })}
              />
            </>
          )}
        />
      </FormGroup>
      <NaturalOrder
        checked={step.order === 'natural'}
        otherwise="text goes by code point, as in Bea, Room 10, Room 2, adam, Émile"
        onChange={(on) => onChange({ ...step, order: on ? 'natural' : 'codePoint' })}
      />
    </>
  ),
}
