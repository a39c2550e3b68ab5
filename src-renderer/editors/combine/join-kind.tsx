import { Blend, Equal } from 'lucide-react'
import { type ReactNode, useEffect, useEffectEvent } from 'react'
import { Select } from '../../design/field.tsx'
import { LineList } from '../../design/line-list.tsx'
import { columnChoices, columnNamed } from '../../format/column-type.ts'
import type { ColumnInfo, StepOf } from '../../host/protocol.ts'
import type { StepEditorProps, StepKind } from '../../steps/step-kind.ts'
import { FormGroup, type OptionTexts, Options } from '../form/options.tsx'
import { listOf } from '../form/words.ts'
import { guessKeys } from '../guess.ts'
import { OtherTabField, likeliestOtherTab, tabName, useOtherColumns } from './other-tab.tsx'

type Join = StepOf<'join'>

const KINDS: OptionTexts<Join['how']> = {
  left: ['Every row of this table', 'Left join. Rows without a match get missing values.'],
  inner: ['Only rows that match', 'Inner join'],
  right: ['Every row of the other table', 'Right join'],
  outer: ['Every row of both', 'Full outer join'],
  semi: ['Rows of this table that have a match', 'Semi join. Adds no columns.'],
  anti: ['Rows of this table that have no match', 'Anti join. Adds no columns.'],
}

/** A table with mostly the same columns is more likely one to append. */
function rateForJoin(common: number, added: number): number {
  return common > added ? -1 : Math.min(common, 1)
}

export const joinKind: StepKind<Join> = {
  title: 'Join',
  icon: Blend,
  describe({ other, how, keys }) {
    const pairs = keys.map(({ left, right }) => (left === right ? left : `${left} = ${right}`))
    return `${tabName(other)} on ${listOf(pairs)} (${how})`
  },
  start: ({ tab, column }) => ({
    other: likeliestOtherTab(tab.id, rateForJoin),
    how: 'left',
    keys: [{ left: column.name, right: '' }],
  }),
  isComplete: ({ other, keys }) =>
    other !== '' && keys.every(({ left, right }) => left !== '' && right !== ''),
  reads: ({ keys }) => keys.map(({ left }) => left),
  Editor: JoinEditor,
}

function JoinEditor({ step, columns, tabId, onChange }: StepEditorProps<Join>): ReactNode {
  const others = useOtherColumns(tabId, step)
  const fillKeys = useEffectEvent((there: readonly ColumnInfo[]) => {
    const fit = step.keys.some(({ right }) => columnNamed(there, right))
    if (!fit) onChange({ ...step, keys: [guessKeys(columns, there, step.keys[0].left)] })
  })
  useEffect(() => {
    if (others) fillKeys(others)
  }, [others])
  return (
    <>
      <OtherTabField
        label="Join with"
        tabId={tabId}
        value={step.other}
        onChange={(other) => onChange({ ...step, other, otherSteps: undefined })}
      />
      <FormGroup label="Rows match when">
        <LineList
          noun="key"
          items={step.keys}
          fewest={1}
          create={() => ({ left: '', right: '' })}
          onChange={(keys) => onChange({ ...step, keys })}
          renderItem={(key, change) => (
            <>
              <Select
                className="grow"
                aria-label="Column of this table"
                value={key.left}
                choices={columnChoices(columns)}
                onChange={(left) =>
                  change({
                    left,
                    right: key.right || (columnNamed(others ?? [], left)?.name ?? ''),
                  })
                }
              />
              <Equal className="form-arrow" />
              <Select
                className="grow"
                aria-label="Column of the other table"
                disabled={!others}
                value={key.right}
                choices={columnChoices(others ?? [])}
                onChange={(right) => change({ ...key, right })}
              />
            </>
          )}
        />
      </FormGroup>
      <Options
        label="Keep"
        value={step.how}
        options={KINDS}
        onChange={(how) => onChange({ ...step, how })}
      />
    </>
  )
}
