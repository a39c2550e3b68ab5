import { BetweenHorizontalEnd } from 'lucide-react'
import type { ReactNode } from 'react'
import { Notice } from '../../../design/notice.tsx'
import { countOf } from '../../../format/quantity.ts'
import { listOf } from '../../../format/words.ts'
import {
  OtherTabField,
  likeliestOtherTab,
  tabName,
  useOtherColumns,
} from '../../../forms/other-tab.tsx'
import type { StepEditorProps, StepKind } from '../../../forms/step-kind.ts'
import type { ColumnInfo, StepOf } from '../../../host/protocol.ts'

type Append = StepOf<'append'>

export const appendKind: StepKind<Append> = {
  title: 'Append',
  icon: BetweenHorizontalEnd,
  offers: [
    {
      id: 'append',
      title: 'Append another tab…',
      keywords: 'union concat stack',
      gallery: { section: 'Tables', help: 'Add the rows of another tab' },
      start: ({ tab }) => ({ other: likeliestOtherTab(tab.id, (common) => common) }),
    },
  ],
  describe: ({ other }) => `the rows of ${tabName(other)}`,
  isComplete: ({ other }) => other !== '',
  Editor: AppendEditor,
}

function AppendEditor({ step, columns, tabId, onChange }: StepEditorProps<Append>): ReactNode {
  const others = useOtherColumns(tabId, step)
  const onlyHere = namesOnlyIn(columns, others ?? columns)
  const onlyThere = namesOnlyIn(others ?? [], columns)
  return (
    <>
      <OtherTabField
        label="Add the rows of"
        tabId={tabId}
        value={step.other}
        onChange={(other) => onChange({ ...step, other, otherSteps: undefined })}
      />
      {others && (
        <Notice tone="info">
          Columns are matched by name. The tables have{' '}
          {countOf(columns.length - onlyHere.length, 'column')} in common.
        </Notice>
      )}
      {onlyHere.length > 0 && (
        <Notice tone="warning">
          Only in this table, so missing in the added rows: {listOf(onlyHere)}.
        </Notice>
      )}
      {onlyThere.length > 0 && (
        <Notice tone="warning">
          Only in the other table, so missing in the rows of this one: {listOf(onlyThere)}.
        </Notice>
      )}
    </>
  )
}

function namesOnlyIn(columns: readonly ColumnInfo[], others: readonly ColumnInfo[]): string[] {
  const shared = new Set(others.map(({ name }) => name))
  return columns.map(({ name }) => name).filter((name) => !shared.has(name))
}
