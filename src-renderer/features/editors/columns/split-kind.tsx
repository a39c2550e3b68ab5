import { Columns2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Field, Select, TextInput, choicesOf } from '../../../design/field.tsx'
import { LineList } from '../../../design/line-list.tsx'
import { listOf } from '../../../format/words.ts'
import { ColumnField } from '../../../forms/column-fields.tsx'
import { freeName, startColumn } from '../../../forms/defaults.ts'
import { FormGroup } from '../../../forms/options.tsx'
import type { StepEditorProps, StepKind } from '../../../forms/step-kind.ts'
import type { ColumnInfo, StepOf } from '../../../host/protocol.ts'
import { sampledValues } from '../../../host/read-view.ts'
import { guessSplit } from '../guess.ts'
import { LostPieces } from './lost-pieces.tsx'

type Split = StepOf<'split'>

const SEPARATORS = choicesOf<string>({
  ',': 'Comma',
  ', ': 'Comma and space',
  ';': 'Semicolon',
  ' ': 'Space',
  '\t': 'Tab',
  '\n': 'Line break',
  other: 'Other',
})
const MOST_PIECES = 100

const pieceName = (column: string, place: number, columns: readonly ColumnInfo[]): string =>
  freeName(`${column}_${place + 1}`, columns)

export const splitKind: StepKind<Split> = {
  title: 'Split column',
  icon: Columns2,
  offers: [
    {
      id: 'split',
      title: 'Split column…',
      keywords: 'delimiter text to columns',
      gallery: { section: 'Columns', help: 'Cut text at a separator' },
      async start(context) {
        const { view } = context
        const column = startColumn(context, 'text')
        const { separator, pieces } = guessSplit(await sampledValues(view, column))
        const names = Array.from({ length: pieces }, (_, piece) =>
          pieceName(column, piece, view.columns),
        )
        return { column, separator, names }
      },
    },
  ],
  describe: ({ column, separator, names }) => `${column} at “${separator}” into ${listOf(names)}`,
  isComplete: ({ column, separator, names }) =>
    column !== '' && separator !== '' && !names.includes('') && names.length <= MOST_PIECES,
  reads: ({ column }) => [column],
  Editor: SplitEditor,
}

function SplitEditor({ step, columns, input, onChange }: StepEditorProps<Split>): ReactNode {
  const [isOther, setOther] = useState(
    step.separator === 'other' || !SEPARATORS.some(({ value }) => value === step.separator),
  )
  const changeColumn = (column: string): void => {
    const names = step.names.map((name, place) =>
      name === pieceName(step.column, place, columns) ? pieceName(column, place, columns) : name,
    )
    onChange({ ...step, column, names })
  }
  const chooseSeparator = (choice: string): void => {
    setOther(choice === 'other')
    onChange({ ...step, separator: choice === 'other' ? '' : choice })
  }
  const extend = (length: number): void => {
    const names = Array.from(
      { length },
      (_, place) => step.names[place] ?? pieceName(step.column, place, columns),
    )
    onChange({ ...step, names })
  }
  return (
    <>
      <ColumnField type="text" columns={columns} value={step.column} onChange={changeColumn} />
      <div className="row">
        <Field label="Split at">
          <Select
            value={isOther ? 'other' : step.separator}
            choices={SEPARATORS}
            onChange={chooseSeparator}
          />
        </Field>
        {isOther && (
          <Field
            label="Separator"
            hint={step.separator.includes(' ') && `With its spaces: “${step.separator}”`}
          >
            <TextInput
              value={step.separator}
              onChange={(separator) => onChange({ ...step, separator })}
            />
          </Field>
        )}
      </div>
      <LostPieces step={step} input={input} limit={MOST_PIECES} onCount={extend} />
      <FormGroup
        label="New columns"
        hint="One for each piece. Pieces past the last are left out, and the column itself stays."
      >
        <LineList
          noun="piece"
          items={step.names}
          fewest={1}
          create={() => pieceName(step.column, step.names.length, columns)}
          onChange={(names) => onChange({ ...step, names })}
          renderItem={(name, change) => (
            <TextInput aria-label="Name" value={name} onChange={change} />
          )}
        />
      </FormGroup>
    </>
  )
}
