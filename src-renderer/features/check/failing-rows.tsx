import { type ReactNode, useState } from 'react'
import { Dialog } from '../../design/dialog.tsx'
import { Notice } from '../../design/notice.tsx'
import { NATURAL_LAYOUT } from '../../grid/column-layout.ts'
import { Grid } from '../../grid/grid.tsx'
import { FIRST_CELL } from '../../grid/selection.ts'
import type { SortKey } from '../../grid/sort-keys.ts'
import type { Step, Verdict } from '../../host/protocol.ts'
import { useDerivedView } from '../../host/use-request.ts'
import { findTab, useApp } from '../../state/app.ts'
import { closeDialog, openDialog } from '../../state/screen.ts'
import { firstRowsText } from '../../format/extent.ts'

interface FailingRowsProps {
  readonly tabId: string
  readonly stepId: string
  readonly verdict: Verdict
}

export function showFailingRows(tabId: string, stepId: string, verdict: Verdict): void {
  openDialog(<FailingRows tabId={tabId} stepId={stepId} verdict={verdict} />)
}

function FailingRows({ tabId, stepId, verdict }: FailingRowsProps): ReactNode {
  const view = useApp((state) => findTab(tabId, state)?.view)
  const [layout, setLayout] = useState({ ...NATURAL_LAYOUT, order: verdict.columns })
  const [selection, setSelection] = useState(FIRST_CELL)
  const [keys, setKeys] = useState<SortKey[]>([])
  const upTo = view?.steps.findIndex(({ id }) => id === stepId) ?? -1
  const steps = stepsToFailing(verdict)
  if (keys.length > 0)
    steps.push({ id: 'sort', enabled: true, kind: 'sort', keys, order: 'natural' })
  const { value, error } = useDerivedView(upTo < 0 ? undefined : view, 'failing', steps, { upTo })
  const sortBy = (column: string): void =>
    setKeys([{ column, descending: keys[0]?.column === column && !keys[0].descending }])
  return (
    <Dialog title="Failing rows" size="large" onClose={closeDialog}>
      <p className="check-problem">
        Rule: <strong>{verdict.title}</strong>. Found: {verdict.problem}.
      </p>
      {error && <Notice tone="error">{error.message}</Notice>}
      {value?.large && <Notice tone="info">Only {firstRowsText(value)} of them are shown.</Notice>}
      <div className="check-rows">
        {value && (
          <Grid
            label="Failing rows"
            takesFocus="always"
            view={value}
            sortKeys={keys}
            layout={layout}
            selection={selection}
            onLayout={setLayout}
            onSelect={setSelection}
            onSort={sortBy}
          />
        )}
      </div>
    </Dialog>
  )
}

function stepsToFailing({ broken, columns: names }: Verdict): Step[] {
  const [columns, enabled] = [[...names], true]
  if (broken) {
    const conditions = [{ operator: 'formula', formula: broken } as const]
    return [{ id: 'broken', enabled, kind: 'filter', match: 'all', conditions }]
  }
  return [
    { id: 'filled', enabled, kind: 'dropMissing', columns, match: 'all' },
    { id: 'repeats', enabled, kind: 'showDuplicates', columns, together: true },
  ]
}
