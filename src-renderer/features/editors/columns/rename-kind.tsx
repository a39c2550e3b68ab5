import { ArrowRight, TextCursorInput } from 'lucide-react'
import { Select, TextInput } from '../../../design/field.tsx'
import { LineList } from '../../../design/line-list.tsx'
import { columnChoices } from '../../../format/column-type.ts'
import { listOf } from '../../../format/words.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

export const renameKind: StepKind<StepOf<'rename'>> = {
  title: 'Rename',
  icon: TextCursorInput,
  compact: true,
  offers: [
    {
      id: 'rename',
      title: 'Rename column…',
      menus: ['column'],
      gallery: { section: 'Columns', help: 'Give columns new names' },
      start: ({ column: { name } }) => ({ columns: [{ from: name, to: name }] }),
    },
  ],
  describe: ({ columns }) => listOf(columns.map(({ from, to }) => `${from} → ${to}`)),
  isComplete: ({ columns }) =>
    columns.every(({ from, to }) => from !== '' && to !== '') &&
    columns.some(({ from, to }) => from !== to),
  Editor: ({ step, columns, onChange }) => (
    <LineList
      noun="rename"
      items={step.columns}
      fewest={1}
      create={() => ({ from: '', to: '' })}
      onChange={(lines) => onChange({ ...step, columns: lines })}
      renderItem={({ from, to }, change) => (
        <>
          <Select
            className="grow"
            aria-label="Column"
            value={from}
            choices={columnChoices(columns)}
            onChange={(name) => change({ from: name, to: to === from ? name : to })}
          />
          <ArrowRight className="form-arrow" />
          <div className="grow">
            <TextInput
              aria-label="New name"
              data-start
              value={to}
              onChange={(name) => change({ from, to: name })}
            />
          </div>
        </>
      )}
    />
  ),
}
