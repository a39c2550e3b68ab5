import { Replace } from 'lucide-react'
import { Checkbox, Field, Segmented, choicesOf } from '../../../design/field.tsx'
import { columnChoices, columnNamed } from '../../../format/column-type.ts'
import { listOf, operandText } from '../../../format/words.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { selectedColumns } from '../../../forms/defaults.ts'
import { OperandInput } from '../../../forms/inputs.tsx'
import { blankOperand, fitsType, operandAs } from '../../../forms/operand.ts'
import { FormGroup } from '../../../forms/options.tsx'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { ColumnInfo, ColumnType, StepOf } from '../../../host/protocol.ts'
import { focusOf } from '../../../state/focus.ts'

type Replacing = StepOf<'replace'>

const MODES = choicesOf({ part: 'Part of a cell', whole: 'Whole cell', regex: 'Pattern' })

const typeOf = (names: readonly string[], columns: readonly ColumnInfo[]): ColumnType =>
  columnNamed(columns, names[0])?.type ?? 'text'

/** The step for these columns. Only whole cells can be replaced in one that is not text. */
function onColumns<S extends Pick<Replacing, 'mode' | 'find' | 'replacement'>>(
  step: S,
  names: string[],
  columns: readonly ColumnInfo[],
): S & { columns: string[] } {
  const type = typeOf(names, columns)
  return {
    ...step,
    columns: names,
    mode: type === 'text' ? step.mode : 'whole',
    find: operandAs(step.find, type),
    replacement: step.replacement === null ? null : operandAs(step.replacement, type),
  }
}

export const replaceKind: StepKind<Replacing> = {
  title: 'Find and replace',
  icon: Replace,
  offers: [
    {
      id: 'replace',
      title: 'Find and replace…',
      keywords: 'substitute regex',
      shortcuts: ['Mod+Shift+H'],
      menus: ['column'],
      submenu: 'Clean up',
      gallery: { section: 'Values', help: 'Text, whole cells or a pattern' },
      start: (context) =>
        onColumns(
          { mode: 'part' as const, find: focusOf(context.tab.id).search, replacement: '' },
          selectedColumns(context, context.column.type),
          context.view.columns,
        ),
    },
  ],
  describe(step, columns) {
    const type = typeOf(step.columns, columns)
    const where = listOf(step.columns) || 'every text column'
    return `${operandText(step.find, type)} → ${operandText(step.replacement, type)} in ${where}`
  },
  isComplete({ columns: names, mode, find, replacement }, columns) {
    const type = typeOf(names, columns)
    return (
      (find !== '' || mode === 'whole') &&
      fitsType(find, type) &&
      (replacement === null || fitsType(replacement, type))
    )
  },
  reads: ({ columns: names }, columns) =>
    names.length > 0 ? names : columnChoices(columns, ['text']).map(({ value }) => value),
  rewrites: 'some',
  Editor({ step, columns, onChange }) {
    const type = typeOf(step.columns, columns)
    const clears = step.replacement === null
    return (
      <>
        <div className="row">
          <Field label="Find">
            <OperandInput
              data-start
              type={type}
              value={step.find}
              onChange={(find) => onChange({ ...step, find })}
            />
          </Field>
          <Field label="Replace with">
            <OperandInput
              type={type}
              disabled={clears}
              value={step.replacement ?? blankOperand(type)}
              onChange={(replacement) => onChange({ ...step, replacement })}
            />
          </Field>
        </div>
        {type === 'text' && (
          <FormGroup
            label="Match"
            hint={
              step.mode === 'regex' &&
              'A regular expression. In the replacement, \\1 is its first group.'
            }
          >
            <div className="row">
              <Segmented
                label="What to match"
                value={step.mode}
                choices={MODES}
                onChange={(mode) => onChange({ ...step, mode })}
              />
              <span className="grow" />
              <Checkbox
                checked={step.matchCase ?? false}
                onChange={(matchCase) => onChange({ ...step, matchCase })}
              >
                Match case
              </Checkbox>
            </div>
          </FormGroup>
        )}
        <Checkbox
          checked={clears}
          onChange={(on) => onChange({ ...step, replacement: on ? null : blankOperand(type) })}
        >
          Make the cells that match missing
        </Checkbox>
        <ColumnsField
          whenNone="None ticked, so every text column is searched"
          columns={columns}
          value={step.columns}
          onChange={(names) => onChange(onColumns(step, names, columns))}
        />
      </>
    )
  },
}
