import { SquareFunction } from 'lucide-react'
import { NameField } from '../../../forms/column-fields.tsx'
import { freeName } from '../../../forms/defaults.ts'
import { FormulaField } from '../../../forms/formula/formula-field.tsx'
import { namesIn } from '../../../forms/formula/tokens.ts'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

export const addColumnKind: StepKind<StepOf<'addColumn'>> = {
  title: 'Add column',
  icon: SquareFunction,
  offers: [
    {
      id: 'add-column',
      title: 'Add column…',
      keywords: 'new formula calculate derive',
      toolbar: { label: 'Add column', order: 20 },
      gallery: { section: 'Columns', help: 'Compute it with a formula' },
      start: ({ view }) => ({ name: freeName('new_column', view.columns), formula: '' }),
    },
  ],
  describe: ({ name, formula }) => `${name} = ${formula}`,
  isComplete: ({ name, formula }) => name !== '' && formula.trim() !== '',
  reads: ({ name, formula }) => [name, ...namesIn(formula).slice(0, 3)],
  formula: { of: ({ formula }) => formula, replace: (step, formula) => ({ ...step, formula }) },
  Editor: ({ step, columns, input, onChange }) => (
    <>
      <NameField
        columns={columns}
        value={step.name}
        onChange={(name) => onChange({ ...step, name })}
      />
      <FormulaField
        label="Formula"
        placeholder="Such as round(tip / fare * 100, 1)"
        input={input}
        value={step.formula}
        onChange={(formula) => onChange({ ...step, formula })}
      />
    </>
  ),
}
