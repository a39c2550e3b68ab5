import { Blend } from 'lucide-react'
import type { ReactNode } from 'react'
import { listOf } from '../../../format/words.ts'
import { ColumnsField } from '../../../forms/column-fields.tsx'
import { type OptionTexts, Options } from '../../../forms/options.tsx'
import {
  OtherTabField,
  likeliestOtherTab,
  tabName,
  useOtherColumns,
} from '../../../forms/other-tab.tsx'
import type { StepEditorProps, StepKind } from '../../../forms/step-kind.ts'
import type { StepOf } from '../../../host/protocol.ts'
import { JoinKeys } from './join-keys.tsx'

type Join = StepOf<'join'>

const KINDS: OptionTexts<Join['how']> = {
  left: ['Every row of this table', 'Left join'],
  inner: ['Only rows that match', 'Inner join'],
  right: ['Every row of the other table', 'Right join'],
  outer: ['Every row of both', 'Full outer join'],
  semi: ['Rows of this table that have a match', 'Semi join'],
  anti: ['Rows of this table that have no match', 'Anti join'],
}

/** A table with mostly the same columns is more likely one to append. */
function rateForJoin(common: number, added: number): number {
  return common > added ? -1 : Math.min(common, 1)
}

export const joinKind: StepKind<Join> = {
  title: 'Join',
  icon: Blend,
  offers: [
    {
      id: 'join',
      title: 'Join another tab…',
      keywords: 'merge lookup vlookup match',
      toolbar: { label: 'Join', order: 40 },
      gallery: { section: 'Tables', help: 'Look up columns in another tab' },
      start: ({ tab, column }) => ({
        other: likeliestOtherTab(tab.id, rateForJoin),
        how: 'left',
        keys: [{ left: column.name, right: '' }],
      }),
    },
  ],
  describe({ other, how, keys, columns }) {
    const pairs = keys.map(
      ({ left, right, byValue }) =>
        (left === right ? left : `${left} = ${right}`) + (byValue ? ' by value' : ''),
    )
    return `${tabName(other)} on ${listOf(pairs)} (${how})${columns?.length ? `, for ${listOf(columns)}` : ''}`
  },
  isComplete: ({ other, keys }) =>
    other !== '' && keys.every(({ left, right }) => left !== '' && right !== ''),
  reads: ({ keys }) => keys.map(({ left }) => left),
  Editor: JoinEditor,
}

function JoinEditor({ step, columns, input, tabId, onChange }: StepEditorProps<Join>): ReactNode {
  const others = useOtherColumns(tabId, step)
  // A key that is matched exactly becomes one column with its partner.
  const isMerged = (name: string): boolean =>
    step.keys.some(({ right, byValue }) => right === name && !byValue)
  const offered = others?.filter(({ name }) => !isMerged(name)) ?? []
  const all = offered.map(({ name }) => name)
  const bring = (names: string[]): void => {
    const isAll = names.length === all.length && all.every((name) => names.includes(name))
    onChange({ ...step, columns: isAll ? undefined : names })
  }
  return (
    <>
      <OtherTabField
        label="Join with"
        tabId={tabId}
        value={step.other}
        onChange={(other) =>
          onChange({ ...step, other, otherSteps: undefined, columns: undefined })
        }
      />
      <JoinKeys
        step={step}
        input={input}
        columns={columns}
        others={others}
        onChange={(keys) => onChange({ ...step, keys })}
      />
      <Options
        label="Keep"
        brief
        value={step.how}
        options={KINDS}
        onChange={(how) => onChange({ ...step, how })}
      />
      {offered.length > 0 && step.how !== 'semi' && step.how !== 'anti' && (
        <ColumnsField
          label="Columns to bring in"
          columns={offered}
          value={step.columns?.filter((name) => !isMerged(name)) ?? all}
          onChange={bring}
        />
      )}
    </>
  )
}
