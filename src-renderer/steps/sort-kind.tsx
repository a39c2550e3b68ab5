import { ArrowDownUp } from 'lucide-react'
import { Select, choicesOf } from '../design/field.tsx'
import { LineList } from '../design/line-list.tsx'
import { columnChoices } from '../format/column-type.ts'
import type { StepOf } from '../host/protocol.ts'
import type { StepKind } from './step-kind.ts'

const ORDERS = choicesOf({ ascending: 'Ascending', descending: 'Descending' })

export const sortKind: StepKind<StepOf<'sort'>> = {
  title: 'Sort',
  icon: ArrowDownUp,
  describe: ({ keys }) =>
    keys.map(({ column, descending }) => `${column} ${descending ? '↓' : '↑'}`).join(', '),
  isComplete: ({ keys }) => keys.every(({ column }) => column !== ''),
  Editor: ({ step, columns, onChange }) => (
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
  ),
}
