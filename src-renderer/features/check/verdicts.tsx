import { Check } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../../design/button.tsx'
import { Notice } from '../../design/notice.tsx'
import { countOf, formatCount } from '../../format/quantity.ts'
import type { StepReport, Verdict } from '../../host/protocol.ts'
import { useDocument } from '../../state/document.ts'
import type { PanelProps } from '../../state/panel.ts'
import { showFailingRows } from './failing-rows.tsx'

interface ReportProps {
  readonly tabId: string
  readonly report: StepReport
}

const MOST_LISTED = 5

const verdictsOf = (report: StepReport): readonly Verdict[] => report.findings?.verdicts ?? []
const failuresOf = (report: StepReport): Verdict[] =>
  verdictsOf(report).filter(({ problem }) => problem !== undefined)

function tally(report: StepReport): string {
  const [all, failed] = [verdictsOf(report).length, failuresOf(report).length]
  if (failed === 0) return all === 1 ? 'The rule holds' : `All ${formatCount(all)} rules hold`
  return `${formatCount(failed)} of ${countOf(all, 'rule')} ${failed === 1 ? 'fails' : 'fail'}`
}

/** In the editor, above the preview. */
export function CheckSummary({ report }: Pick<ReportProps, 'report'>): ReactNode {
  const failures = failuresOf(report)
  return (
    <Notice tone={failures.length > 0 ? 'warning' : 'info'}>
      <strong>{tally(report)}.</strong>
      {failures.slice(0, MOST_LISTED).map(({ title, problem }, index) => (
        <p key={index}>
          {title}: {problem}.
        </p>
      ))}
    </Notice>
  )
}

/** In the list of steps. */
export function CheckNote({ tabId, report }: ReportProps): ReactNode {
  const failures = failuresOf(report)
  if (failures.length === 0)
    return (
      <p className="step-note step-remark check-passed">
        <Check /> Passed
      </p>
    )
  return (
    <div className="step-note step-remark">
      <p className="check-failed">Failed: {tally(report)}</p>
      {failures.map((verdict, index) => (
        <p key={index}>
          {verdict.title}:{' '}
          {verdict.failingRows > 0 ? (
            <Button variant="link" onClick={() => showFailingRows(tabId, report.id, verdict)}>
              {countOf(verdict.failingRows, 'failing row')}
            </Button>
          ) : (
            verdict.problem
          )}
        </p>
      ))}
    </div>
  )
}

/** Above the table, since the list of steps may be closed. */
export function CheckNotice({ tab, view }: PanelProps): ReactNode {
  const { upTo } = useDocument(tab.id)
  const [first, ...rest] = view.steps
    .slice(0, upTo)
    .flatMap((report, index) => failuresOf(report).map((verdict) => ({ report, index, verdict })))
  if (!first) return null
  const { report, index, verdict } = first
  const show = (): void => showFailingRows(tab.id, report.id, verdict)
  return (
    <Notice
      tone="error"
      actions={verdict.failingRows > 0 && <Button onClick={show}>Show failing rows</Button>}
    >
      The check in step {index + 1} failed. Rule: {verdict.title}. Found: {verdict.problem}.
      {rest.length > 0 && ` ${countOf(rest.length, 'more rule')} failed too.`}
    </Notice>
  )
}
