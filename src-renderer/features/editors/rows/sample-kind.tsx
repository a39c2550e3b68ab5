import { Dices } from 'lucide-react'
import { Field } from '../../../design/field.tsx'
import { countOf } from '../../../format/quantity.ts'
import { NumberInput } from '../../../forms/inputs.tsx'
import { isWhole } from '../../../forms/operand.ts'
import { type OptionTexts, Options } from '../../../forms/options.tsx'
import type { StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'

const METHODS: OptionTexts<StepOf<'sample'>['method']> = {
  random: ['Random rows', 'They keep their order.'],
  first: ['The first rows'],
  last: ['The last rows'],
}
const USUAL_COUNT = 1000

const isSeed = (seed = 0): boolean => isWhole(seed, -Infinity)

export const sampleKind: StepKind<StepOf<'sample'>> = {
  title: 'Sample',
  icon: Dices,
  combinesRows: true,
  offers: [
    {
      id: 'sample',
      title: 'Sample rows…',
      keywords: 'random head tail top limit',
      gallery: { section: 'Rows', help: 'Take random, first or last rows' },
      start: ({ view }) => ({
        method: 'random',
        count: Math.min(USUAL_COUNT, Math.ceil(view.rowCount / 2)),
      }),
    },
  ],
  describe: ({ method, count }) =>
    method === 'random' ? countOf(count, 'random row') : `${method} ${countOf(count, 'row')}`,
  isComplete: ({ count, seed }) => isWhole(count, 0) && isSeed(seed),
  Editor: ({ step, onChange }) => (
    <>
      <Field label="Number of rows">
        <NumberInput
          data-start
          value={step.count}
          valid={isWhole(step.count, 0)}
          onChange={(count = NaN) => onChange({ ...step, count })}
        />
      </Field>
      <Options
        label="Take"
        value={step.method}
        options={METHODS}
        onChange={(method) => onChange({ ...step, method, seed: undefined })}
      />
      {step.method === 'random' && (
        <Field label="Seed" hint="The same seed always draws the same rows.">
          <NumberInput
            placeholder="0"
            value={step.seed}
            valid={isSeed(step.seed)}
            onChange={(seed) => onChange({ ...step, seed })}
          />
        </Field>
      )}
    </>
  ),
}
