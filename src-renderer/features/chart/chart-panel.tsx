import { type ReactNode, useEffect, useMemo } from 'react'
import { Segmented, choicesOf } from '../../design/field.tsx'
import { Notice } from '../../design/notice.tsx'
import { Progress } from '../../design/progress.tsx'
import { showToast } from '../../design/toast.tsx'
import { useDerivedView, useRequest } from '../../host/use-request.ts'
import { currentContext } from '../../state/command.ts'
import { completeLayout } from '../../state/document.ts'
import { useFormats } from '../../state/formats.ts'
import type { PanelProps } from '../../state/panel.ts'
import { withoutTotalRow } from '../../state/total-row.ts'
import { ChartForm } from './chart-form.tsx'
import { ChartResult } from './chart-result.tsx'
import { showChart, useChartSpecs } from './chart-store.ts'
import { chartOfKind, firstChart, fits, isGroupedByOneKey, subjectOf } from './first-chart.ts'
import { withFormats } from './formats.ts'
import type { ChartKind } from './types.ts'
import './chart.css'

const KINDS = choicesOf<ChartKind>({
  bar: 'Bar',
  line: 'Line',
  histogram: 'Histogram',
  scatter: 'Scatter',
  correlation: 'Correlation',
})

const NEEDS: Readonly<Record<ChartKind, string>> = {
  bar: 'A bar chart needs a column.',
  line: 'A line needs a date or number column.',
  histogram: 'A histogram needs a number column.',
  scatter: 'A scatter needs two number columns.',
  correlation: 'A correlation needs two number columns.',
}

export function ChartPanel({ tab, view }: PanelProps): ReactNode {
  const { columns } = view
  const remembered = useChartSpecs(tab.id)
  const grouped = isGroupedByOneKey(tab)
  // It stands in while the chosen chart lacks a column, so undoing the step brings that chart back.
  // Only a new view makes a new one: moving about the grid must not change the chart.
  const fallback = useMemo(() => {
    const current = currentContext().column ?? columns.at(0)
    return current && firstChart(columns, current, grouped)
  }, [columns, grouped])
  const chosen = remembered.at(0)
  const spec = chosen && fits(chosen, columns) ? chosen : fallback
  useEffect(() => {
    if (!chosen && spec) completeLayout(tab.id, { charts: [spec] })
  }, [chosen, spec, tab.id])
  const noTotal = withoutTotalRow(view, tab.steps.slice(0, tab.upTo))
  const body = useDerivedView(view, 'chart', noTotal && [noTotal])
  const rows = noTotal ? !body.pending && body.value : view
  const input = spec && rows && !view.partial ? { viewId: rows.id, spec } : undefined
  const { value, error, pending } = useRequest('computeChart', input)
  const formats = useFormats(view)
  const chart = useMemo(() => value && withFormats(value, formats), [value, formats])
  if (!spec) return <p className="panel-section muted">There is no column to chart.</p>

  const changeKind = (kind: ChartKind): void => {
    const next =
      remembered.find((earlier) => earlier.kind === kind && fits(earlier, columns)) ??
      chartOfKind(kind, columns, subjectOf(spec))
    if (next) showChart(tab.id, next)
    else showToast('error', NEEDS[kind])
  }
  return (
    <>
      <div className="panel-section stack">
        <Segmented label="Kind of chart" value={spec.kind} choices={KINDS} onChange={changeKind} />
        <ChartForm spec={spec} columns={columns} onChange={(next) => showChart(tab.id, next)} />
        {error && <Notice tone="error">{error.message}</Notice>}
        {noTotal && <p className="field-hint">The Total row is left out.</p>}
        {view.partial && (
          <p className="muted">The chart appears when the whole file has been read.</p>
        )}
      </div>
      <div className="busy-line">{pending && <Progress label="Computing the chart" />}</div>
      {chart && <ChartResult tabId={tab.id} chart={chart} stale={pending} />}
    </>
  )
}
