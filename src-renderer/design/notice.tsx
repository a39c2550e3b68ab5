import { CircleAlert, Info, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import './feedback.css'

const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info }

interface NoticeProps {
  readonly tone: keyof typeof ICONS
  /** Buttons. */
  readonly actions?: ReactNode
  readonly children: ReactNode
}

/** A message shown in the place that it is about. */
export function Notice({ tone, actions, children }: NoticeProps): ReactNode {
  const Icon = ICONS[tone]
  return (
    <div className={`notice notice-${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon />
      <div className="notice-text">{children}</div>
      {actions}
    </div>
  )
}
