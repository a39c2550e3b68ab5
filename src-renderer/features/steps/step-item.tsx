import { ArrowDown, ArrowUp, Ellipsis, Eye, Pencil, Power, Trash2 } from 'lucide-react'
import { type HTMLAttributes, type KeyboardEvent, type ReactNode, useRef, useState } from 'react'
import { Button, IconButton } from '../../design/button.tsx'
import { Menu, type MenuItem, PointMenu } from '../../design/menu.tsx'
import { matchesShortcut } from '../../design/shortcut.tsx'
import { countOf } from '../../format/quantity.ts'
import type { Failure, Step, StepReport } from '../../host/protocol.ts'
import { findTab, useApp } from '../../state/app.ts'
import { runSteps, useDocument, viewAsOf } from '../../state/document.ts'
import { moveStep, removeStep, replaceStep } from '../../state/steps.ts'
import { kindOf, useStepKinds } from './kinds.ts'
import { OtherStepsNote } from './other-steps.tsx'
import { editStep } from './step-dialog.tsx'

/** Failures that are no fault of the step, so that another try can succeed. */
const PASSING_CAUSES: readonly Failure['code'][] = ['cancelled', 'internal', 'limit']

const PLACES = { memory: 'in memory', batches: 'on the file, in batches', trino: 'in Trino' }

interface StepItemProps extends HTMLAttributes<HTMLElement> {
  readonly tabId: string
  readonly step: Step
  readonly position: number
  /** Absent until the engine has seen the step. */
  readonly report?: StepReport
  /** The rows that reach it. */
  readonly rowsBefore?: number
}

export function StepItem({
  tabId,
  step,
  position,
  report,
  rowsBefore,
  ...dragging
}: StepItemProps): ReactNode {
  const { steps, upTo } = useDocument(tabId)
  const button = useRef<HTMLButtonElement>(null)
  const [menuAt, setMenuAt] = useState<{ readonly x: number; readonly y: number }>()
  const kind = kindOf(useStepKinds(), step)
  const Icon = kind.icon
  const title = kind.titleOf?.(step) ?? kind.title
  const description = kind.describe(step, report?.inputColumns ?? [])
  const later = position >= (upTo ?? Infinity)
  const error = later ? undefined : report?.error
  const isFromSource = useApp((state) => findTab(tabId, state)?.view?.source !== undefined)
  const place = isFromSource && report?.status === 'done' && placeText(report)
  const edit = (): void => editStep(tabId, step)
  const toggle: MenuItem = {
    label: step.enabled ? 'Switch off' : 'Switch on',
    icon: Power,
    run: () => replaceStep(tabId, { ...step, enabled: !step.enabled }),
  }
  const remove: MenuItem = {
    label: 'Delete',
    icon: Trash2,
    shortcut: 'Delete',
    run() {
      const above = button.current?.closest('li')?.previousElementSibling
      above?.querySelector('button')?.focus()
      removeStep(tabId, step.id)
    },
  }
  const look: MenuItem = {
    label: 'View as of this step',
    icon: Eye,
    run: () => viewAsOf(tabId, position + 1),
  }
  const sections = (): MenuItem[][] => [
    [{ label: 'Edit…', icon: Pencil, run: edit }, look, toggle],
    [
      {
        label: 'Move up',
        icon: ArrowUp,
        shortcut: 'Alt+ArrowUp',
        disabled: position === 0,
        run: () => moveStep(tabId, position, position - 1),
      },
      {
        label: 'Move down',
        icon: ArrowDown,
        shortcut: 'Alt+ArrowDown',
        disabled: position === steps.length - 1,
        run: () => moveStep(tabId, position, position + 1),
      },
    ],
    [remove],
  ]
  const onKeyDown = (event: KeyboardEvent): void => {
    const items = sections().flat()
    const item = items.find(({ shortcut }) => shortcut && matchesShortcut(shortcut, event))
    if (!item) return
    event.preventDefault()
    item.run()
  }
  return (
    <li
      className="step"
      data-state={!step.enabled ? 'off' : later ? 'later' : report?.status}
      aria-current={position + 1 === upTo ? 'step' : undefined}
      {...dragging}
    >
      <button
        ref={button}
        type="button"
        className="step-main"
        title={description}
        onClick={edit}
        onKeyDown={onKeyDown}
        onContextMenu={(event) => {
          event.preventDefault()
          setMenuAt({ x: event.clientX, y: event.clientY })
        }}
      >
        <span className="step-icon">
          <Icon />
        </span>
        <span className="step-title" data-number={position + 1}>
          {title}
        </span>
        <span className="step-outcome">{later ? '' : outcomeOf(step, report, rowsBefore)}</span>
        <span className="step-description">{description}</span>
      </button>
      <div className="step-actions">
        <IconButton small icon={Eye} label={look.label} onClick={look.run} />
        <IconButton small icon={Power} label={toggle.label} onClick={toggle.run} />
        <IconButton small icon={Trash2} label="Delete step" onClick={remove.run} />
        <Menu
          trigger={<IconButton small icon={Ellipsis} label="Step actions" />}
          sections={sections}
        />
      </div>
      {!later && place && <p className="step-note step-remark">{place}</p>}
      {'other' in step && <OtherStepsNote step={step} report={report} />}
      {kind.Note && report?.status === 'done' && (
        <kind.Note step={step} tabId={tabId} report={report} />
      )}
      {error && error.code !== 'cancelled' && (
        <p className="step-note step-error" role="alert">
          {error.message}
        </p>
      )}
      {!later && report?.warnings && (
        <p className="step-note step-loss" role="status">
          {report.warnings.join(' ')}
        </p>
      )}
      {error && PASSING_CAUSES.includes(error.code) && (
        <Button variant="link" className="step-note" onClick={() => runSteps(tabId)}>
          Run again
        </Button>
      )}
      {menuAt && (
        <PointMenu
          label="Step"
          {...menuAt}
          sections={sections}
          onClose={() => {
            setMenuAt(undefined)
            button.current?.focus()
          }}
        />
      )}
    </li>
  )
}

function placeText({ placement }: StepReport): string {
  const where = PLACES[placement?.place ?? 'memory']
  return placement?.reason ? `Runs ${where}. ${placement.reason}` : `Runs ${where}`
}

function outcomeOf(
  step: Step,
  report: StepReport | undefined,
  rowsBefore: number | undefined,
): string {
  if (!step.enabled) return 'Off'
  if (report?.error?.code === 'cancelled') return 'Cancelled'
  if (report?.status === 'blocked') return 'Not run'
  if (report?.status === 'waiting') return 'Waiting'
  const rows = report?.rowCount
  return rows === undefined || rows === rowsBefore ? '' : countOf(rows, 'row')
}
