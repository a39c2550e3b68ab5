import type { ReactNode } from 'react'
import { Button } from '../../design/button.tsx'
import { Notice } from '../../design/notice.tsx'
import { filterKind } from '../filter/filter-kind.tsx'
import type { PanelProps } from '../../state/panel.ts'
import { useDocument } from '../../state/document.ts'
import { shownSteps } from '../../state/steps.ts'
import { focusGrid } from '../../state/go-to-cell.ts'
import { drillIn, keepDrill, showAllGroups } from './drill.ts'

/** Says which group the table is narrowed to, if any, and leads back. */
export function DrillNotice({ tab, view }: PanelProps): ReactNode {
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
  const description = filterKind.describe(drill, view.columns)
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
