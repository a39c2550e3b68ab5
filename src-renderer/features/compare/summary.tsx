import type { ReactNode } from 'react'
import { Button } from '../../design/button.tsx'
import { Notice } from '../../design/notice.tsx'
import { countOf, formatCount } from '../../format/quantity.ts'
import type { StepReport } from '../../host/protocol.ts'
import type { PanelProps } from '../../state/panel.ts'
import { shownComparison, useSideBySide } from './shown-comparison.ts'

const MOST_COLUMNS = 12

interface SummaryProps {
  readonly report: StepReport
  readonly actions?: ReactNode
}

export function ComparisonSummary({ report, actions }: SummaryProps): ReactNode {
  const comparison = report.findings?.comparison
  if (!comparison) return null
  const { added, removed, changed, unchanged } = comparison
  const counts = Object.entries({ added, removed, changed })
  const columns = comparison.columns
    .filter((column) => column.changed > 0)
    .sort((first, second) => second.changed - first.changed)
    .map((column) => `${column.name} (${formatCount(column.changed)})`)
  const more = columns.length - MOST_COLUMNS
  return (
    <Notice tone={comparison.otherUnits ? 'warning' : 'info'} actions={actions}>
      <p className="figures">
        <strong>
          {added + removed + changed === 0
            ? 'No row differs'
            : counts.map(([word, count]) => `${formatCount(count)} ${word}`).join(', ')}
        </strong>
        , {formatCount(unchanged)} unchanged.
      </p>
      {columns.length > 0 && (
        <p className="figures" title={more > 0 ? columns.join(', ') : undefined}>
          Changes by column: {columns.slice(0, MOST_COLUMNS).join(', ')}
          {more > 0 && ` and ${countOf(more, 'more column')}`}.
        </p>
      )}
      {comparison.otherUnits && <p>{comparison.otherUnits}</p>}
    </Notice>
  )
}

/** Above the table, while that is a comparison. */
export function ComparisonNotice({ tab, view }: PanelProps): ReactNode {
  const sideBySide = useSideBySide()
  const shown = shownComparison(tab, view)
  if (!shown) return null
  const toggle = (
    <Button onClick={() => useSideBySide.setState(!sideBySide, true)}>
      {sideBySide ? 'Mark changed cells' : 'Old values in columns'}
    </Button>
  )
  return <ComparisonSummary report={shown.report} actions={toggle} />
}
