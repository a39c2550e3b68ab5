import { TableRowsSplit } from 'lucide-react'
import { Field, TextInput } from '../../../design/field.tsx'
import { listOf } from '../../../format/words.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { freeName, selectedColumns } from '../../../forms/defaults.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'
import { guessUnpivot } from './guess-shape.ts'

export const unpivotKind: StepKind<StepOf<'unpivot'>> = {
  title: 'Columns to rows',
  icon: TableRowsSplit,
  combinesRows: true,
  offers: [
    {
      id: 'unpivot',
      title: 'Columns to rows (unpivot)…',
      keywords: 'melt gather stack fold wide long years reshape',
      menus: ['column'],
      submenu: 'Reshape',
      gallery: { section: 'Tables', help: 'Unpivot years, months or more' },
      start(context) {
        const { columns: all } = context.view
        const selected = selectedColumns(context)
        const isSelection = selected.length > 1 && selected.length < all.length
        const offered = all.filter(({ name }) =>
          isSelection ? selected.includes(name) : !/^totals?$/i.test(name),
        )
        const guess = guessUnpivot(offered, context.column)
        return {
          columns: isSelection ? selected : guess.columns,
          name: freeName(guess.name, all),
          value: freeName('value', all),
        }
      },
    },
  ],
  describe: ({ columns, name, value }) => `${listOf(columns)} into ${name} and ${value}`,
  isComplete: ({ columns, name, value }) => columns.length > 0 && name !== '' && value !== '',
  previewsWarnings: true,
  Editor({ step, columns, onChange }) {
    const inTableOrder = (chosen: readonly string[]): string[] => {
      const places = new Map(columns.map(({ name }, place) => [name, place]))
      return [...chosen].sort((a, b) => (places.get(a) ?? -1) - (places.get(b) ?? -1))
    }
    return (
      <>
        <ColumnsField
          label="Columns to turn into rows"
          hint="Each row becomes one for each of these. The others are repeated."
          columns={columns}
          value={step.columns}
          onChange={(chosen) => onChange({ ...step, columns: inTableOrder(chosen) })}
        />
        <div className="row">
          <Field label="Column for their names">
            <TextInput
              data-start
              value={step.name}
              onChange={(name) => onChange({ ...step, name })}
            />
          </Field>
          <Field label="Column for their values">
            <TextInput value={step.value} onChange={(value) => onChange({ ...step, value })} />
          </Field>
        </div>
      </>
    )
  },
}
