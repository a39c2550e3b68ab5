import { GitCompareArrows } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { Field, Segmented, choicesOf } from '../../design/field.tsx'
import { columnNamed } from '../../format/column-type.ts'
import { listOf } from '../../format/words.ts'
import { ColumnsField } from '../../forms/column-fields.tsx'
import { NumberInput } from '../../forms/inputs.tsx'
import {
  OtherTabField,
  likeliestOtherTab,
  tabName,
  useOtherColumns,
} from '../../forms/other-tab.tsx'
import type { StepEditorProps, StepKind } from '../../forms/step-kind.ts'
import type { StepOf } from '../../host/protocol.ts'
import { useRequest } from '../../host/use-request.ts'
import { useApp } from '../../state/app.ts'
import { ComparisonSummary } from './summary.tsx'

type Compare = StepOf<'compare'>

const AGES = choicesOf({ older: 'That one is older', newer: 'That one is newer' })

/** The tab that stands further left is taken for the older. */
function ageOf(other: string, tabId: string): Compare['otherIs'] {
  const ids = useApp.getState().tabs.map(({ id }) => id)
  return ids.indexOf(other) < ids.indexOf(tabId) ? 'older' : 'newer'
}

export const compareKind: StepKind<Compare> = {
  title: 'Compare',
  icon: GitCompareArrows,
  offers: [
    {
      id: 'compare',
      title: 'Compare with another tab…',
      keywords: 'diff difference changed versions reconcile',
      gallery: { section: 'Tables', help: 'See what changed between two versions' },
      start({ tab }) {
        const other = likeliestOtherTab(tab.id, (common, added) => common - added / 2)
        return { other, otherIs: ageOf(other, tab.id), keys: [] }
      },
    },
  ],
  describe: ({ other, otherIs, keys, tolerance }) =>
    `with the ${otherIs} ${tabName(other)} by ${listOf(keys)}${tolerance ? `, within ${tolerance}` : ''}`,
  isComplete: ({ other, keys, tolerance = 0 }) => other !== '' && keys.length > 0 && tolerance >= 0,
  reads: ({ keys }) => keys,
  previewsWarnings: true,
  Editor: CompareEditor,
  Summary: ComparisonSummary,
}

function CompareEditor({
  step,
  columns,
  input,
  tabId,
  onChange,
}: StepEditorProps<Compare>): ReactNode {
  const { other, otherSteps, keys, tolerance } = step
  const others = useOtherColumns(tabId, step)
  const [isChosen, setChosen] = useState(keys.length > 0)
  const { value, pending } = useRequest(
    'proposeRowKey',
    !isChosen && input && others ? { viewId: input.id, other, otherSteps } : undefined,
  )
  // After every render, since a change to another field at the same moment can undo this one.
  useEffect(() => {
    if (value && !pending && JSON.stringify(value) !== JSON.stringify(keys))
      onChange({ ...step, keys: [...value] })
  })
  const hint = pending
    ? 'Looking for a key…'
    : value?.length === 0
      ? 'No key was found. Tick the columns that together name one row.'
      : 'Together they name one row in each table.'
  return (
    <>
      <OtherTabField
        label="Compare with"
        tabId={tabId}
        value={other}
        onChange={(id) =>
          onChange({ ...step, other: id, otherSteps: undefined, otherIs: ageOf(id, tabId) })
        }
      />
      <Segmented
        label="Which is older"
        value={step.otherIs}
        choices={AGES}
        onChange={(otherIs) => onChange({ ...step, otherIs })}
      />
      <ColumnsField
        label="Key"
        hint={hint}
        columns={columns.filter(({ name }) => !others || columnNamed(others, name))}
        value={keys}
        onChange={(chosen) => {
          setChosen(true)
          onChange({ ...step, keys: chosen })
        }}
      />
      <Field label="Tolerance" hint="Numbers that are no further apart count as equal.">
        <NumberInput
          placeholder="0"
          value={tolerance}
          valid={(tolerance ?? 0) >= 0}
          onChange={(within) => onChange({ ...step, tolerance: within })}
        />
      </Field>
    </>
  )
}
