import { Rows3 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Checkbox, Field, Select, TextInput, choicesOf } from '../../../design/field.tsx'
import { useStable } from '../../../design/use-stable.ts'
import { ColumnField } from '../../../forms/column-fields.tsx'
import { startColumn } from '../../../forms/defaults.ts'
import type { StepEditorProps, StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'
import { sampledValues } from '../../../host/read-view.ts'
import { reportFailure } from '../../../host/request.ts'
import { guessRowSplit } from './guess-shape.ts'

type SplitRows = StepOf<'splitRows'>

const SIGNS = choicesOf<string>({
  ',': 'Comma',
  ';': 'Semicolon',
  '|': 'Vertical bar',
  '/': 'Slash',
  ' ': 'Space',
  '\t': 'Tab',
  '\n': 'Line break',
})
const CHOICES = [...SIGNS, ...choicesOf({ json: 'Each element of a JSON array', other: 'Other' })]

export const splitRowsKind: StepKind<SplitRows> = {
  title: 'Split into rows',
  icon: Rows3,
  offers: [
    {
      id: 'split-rows',
      title: 'Split into rows…',
      keywords: 'explode unnest list tags json array reshape',
      menus: ['column'],
      menuType: 'text',
      submenu: 'Reshape',
      gallery: { section: 'Tables', help: 'A row for each item of a list' },
      async start(context) {
        const column = startColumn(context, 'text')
        return { column, ...guessRowSplit(await sampledValues(context.view, column)) }
      },
    },
  ],
  describe: ({ column, separator }) =>
    separator === undefined ? `${column}, a JSON array` : `${column} at “${separator}”`,
  isComplete: ({ column, separator }) => column !== '' && separator !== '',
  reads: ({ column }) => [column],
  previewsWarnings: true,
  Editor: SplitRowsEditor,
}

function SplitRowsEditor({
  step,
  columns,
  input,
  onChange,
}: StepEditorProps<SplitRows>): ReactNode {
  const { separator } = step
  const [wantsOther, setOther] = useState(false)
  const isOther =
    separator !== undefined && (wantsOther || !SIGNS.some(({ value }) => value === separator))
  const { takeGuess } = useStable({
    takeGuess(column: string, guess: Partial<SplitRows>) {
      if (step.column === column && !isOther) onChange({ ...step, ...guess })
    },
  })
  const changeColumn = (column: string): void => {
    onChange({ ...step, column })
    if (!input) return
    sampledValues(input, column).then(
      (values) => takeGuess(column, guessRowSplit(values)),
      reportFailure,
    )
  }
  const choose = (choice: string): void => {
    setOther(choice === 'other')
    onChange({
      ...step,
      separator: choice === 'json' ? undefined : choice === 'other' ? '' : choice,
    })
  }
  return (
    <>
      <ColumnField
        type="text"
        hint="The other columns are repeated. A missing or empty cell keeps its row."
        columns={columns}
        value={step.column}
        onChange={changeColumn}
      />
      <div className="row">
        <Field label="Split at">
          <Select
            value={isOther ? 'other' : (separator ?? 'json')}
            choices={CHOICES}
            onChange={choose}
          />
        </Field>
        {isOther && (
          <Field label="Separator">
            <TextInput
              value={separator}
              onChange={(text) => onChange({ ...step, separator: text })}
            />
          </Field>
        )}
      </div>
      {separator !== undefined && (
        <Checkbox
          checked={step.skipEmpty ?? false}
          onChange={(skipEmpty) => onChange({ ...step, skipEmpty })}
        >
          Leave out empty pieces
        </Checkbox>
      )}
    </>
  )
}
