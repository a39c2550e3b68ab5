import type { ReactNode } from 'react'
import './feedback.css'

interface ProgressProps {
  readonly label: string
  /** From 0 to 1. Without it the bar only shows that work goes on. */
  readonly fraction?: number
}

export function Progress({ label, fraction }: ProgressProps): ReactNode {
  const percent = fraction === undefined ? undefined : Math.round(fraction * 100)
  return (
    <div className="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <div style={percent === undefined ? undefined : { width: `${percent}%` }} />
    </div>
  )
}
