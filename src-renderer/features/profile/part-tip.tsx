import type { ReactNode } from 'react'
import { createPortal } from 'react-dom'
import { type Part, rowsText } from './parts.ts'

interface PartTipProps {
  readonly part: Part
  readonly rows: number
  readonly under: Element
}

const WIDEST = 320

/** Says what a click would keep. It is drawn outside the grid, which would clip it. */
export function PartTip({ part, rows, under }: PartTipProps): ReactNode {
  const { left, right, bottom } = under.getBoundingClientRect()
  const side = left + WIDEST < innerWidth ? { left } : { right: Math.max(0, innerWidth - right) }
  return createPortal(
    <div
      className="profile-tip"
      role="tooltip"
      style={{ ...side, top: bottom + 4, maxWidth: WIDEST }}
    >
      <strong>{part.label}</strong>
      <span className="muted">{rowsText(part.count, rows)}</span>
    </div>,
    document.body,
  )
}
