import type { ReactNode } from 'react'
import { Button } from '../../design/button.tsx'
import { Notice } from '../../design/notice.tsx'
import type { StepKind } from '../../forms/step-kind.ts'
import type { StepOf } from '../../host/protocol.ts'
import { useDocument } from '../../state/document.ts'
import { focusGrid } from '../../state/go-to-cell.ts'
import type { PanelProps } from '../../state/panel.ts'
import { shownSteps } from '../../state/steps.ts'
import { drillIn, keepDrill, showAllGroups } from './drill.ts'

interface DrillNoticeProps extends PanelProps {
  readonly describeFilter: StepKind<StepOf<'filter'>>['describe']
}

/** Says which group the table is narrowed to, if any, and leads back. */
export function DrillNotice({ tab, view, describeFilter }: DrillNoticeProps): ReactNode {
  const drill = drillIn(shownSteps(useDocument(tab.id)))
  if (!drill) return null
  const action = (label: string, run: (tabId: string) => void): ReactNode => (
    <Button
      onClick={() => {
        run(tab.id)
        focusGrid()
      }}
    >
      {label}
    </Button>
  )
  const description = describeFilter(drill, view.columns)
  return (
    <Notice
      tone="info"
      actions={
        <>
          {action('Keep as a filter', keepDrill)}
          {action('Show all rows', showAllGroups)}
        </>
      }
    >
      <p className="truncate" title={description}>
        One group: <strong>{description}</strong>
      </p>
    </Notice>
  )
}
