import { Maximize2, Minimize2, X } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react'
import { flushSync } from 'react-dom'
import { IconButton } from '../design/button.tsx'
import { followDrag } from '../design/drag.ts'
import { clamp } from '../grid/scroll.ts'
import { focusGrid } from '../state/go-to-cell.ts'
import type { PanelProps } from '../state/panel.ts'
import { openPanel, useScreen } from '../state/screen.ts'
import { FaultBoundary } from './fault-boundary.tsx'
import { PANELS } from './panels.tsx'

const NARROWEST = 240
const WIDEST = 1200
const KEY_STEPS: Readonly<Record<string, number | undefined>> = { ArrowLeft: 24, ArrowRight: -24 }

function close(): void {
  // The grid cannot take the keyboard while a panel that fills the window hides it.
  flushSync(() => openPanel(undefined))
  focusGrid()
}

/** Lets the keyboard carry on in a panel that has just opened. */
export function focusPanel(id: string): void {
  const panel = document.querySelector<HTMLElement>('.side-panel')
  if (!PANELS[id].followsCell && !panel?.contains(document.activeElement)) panel?.focus()
}

export function SidePanel({ id, tab, view }: PanelProps & { readonly id: string }): ReactNode {
  const { title, Component, width: usualWidth, share = 0, followsCell, canFill } = PANELS[id]
  const widths = useScreen((screen) => screen.panelWidths)
  const fills = useScreen((screen) => screen.panelFills)
  const element = useRef<HTMLElement>(null)
  const width = widths[id] ?? clamp(Math.round(share * window.innerWidth), usualWidth, WIDEST)
  const resizeBy = (change: number): void =>
    useScreen.setState({
      panelWidths: { ...widths, [id]: clamp(width + change, NARROWEST, WIDEST) },
    })
  useEffect(() => {
    const closeOnEscape = (event: globalThis.KeyboardEvent): void => {
      if (event.key !== 'Escape' || event.defaultPrevented) return
      const target = event.target as Element
      if (element.current?.contains(target) || (followsCell && target.closest('main'))) close()
    }
    window.addEventListener('keydown', closeOnEscape)
    return () => window.removeEventListener('keydown', closeOnEscape)
  }, [followsCell])
  return (
    <aside
      ref={element}
      className="panel side-panel"
      aria-label={title}
      tabIndex={-1}
      data-fills={fills || undefined}
      style={fills ? undefined : { width }}
    >
      <div className="panel-header row">
        <h2 className="eyebrow grow">{title}</h2>
        {canFill && (
          <IconButton
            small
            icon={fills ? Minimize2 : Maximize2}
            label={fills ? 'Show the table again' : 'Fill the window'}
            onClick={() => useScreen.setState({ panelFills: !fills })}
          />
        )}
        <IconButton small icon={X} label="Close panel" onClick={close} />
      </div>
      <FaultBoundary key={`${id} ${tab.id}`}>
        <Component tab={tab} view={view} />
      </FaultBoundary>
      <div
        className="splitter"
        role="separator"
        tabIndex={0}
        aria-label="Panel width"
        aria-orientation="vertical"
        aria-valuenow={width}
        aria-valuemin={NARROWEST}
        aria-valuemax={WIDEST}
        onPointerDown={(event) => followDrag(event, (distance) => resizeBy(-distance))}
        onKeyDown={({ key }: KeyboardEvent) => resizeBy(KEY_STEPS[key] ?? 0)}
      />
    </aside>
  )
}
