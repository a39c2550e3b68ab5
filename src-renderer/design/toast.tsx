import { CircleAlert, CircleCheck, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { create } from 'zustand'
import { Button, IconButton } from './button.tsx'
import './feedback.css'

interface Toast {
  readonly tone: 'done' | 'error'
  readonly message: string
  readonly action?: { readonly label: string; readonly run: () => unknown }
}

const DONE_SHOWN_MS = 6000
const MOST_SHOWN = 4

const useToasts = create<readonly Toast[]>(() => [])

function dismiss(toast: Toast): void {
  useToasts.setState((toasts) => toasts.filter((other) => other !== toast), true)
}

/** News of something done fades; an error stays until it is dismissed. */
export function showToast(tone: Toast['tone'], message: string, action?: Toast['action']): void {
  const toast = { tone, message, action }
  useToasts.setState(
    (toasts) => [...toasts.filter((other) => other.message !== message), toast].slice(-MOST_SHOWN),
    true,
  )
  if (tone === 'done') setTimeout(() => dismiss(toast), DONE_SHOWN_MS)
}

export function Toasts(): ReactNode {
  return (
    <div className="toasts" aria-live="polite">
      {useToasts().map((toast) => (
        <div
          key={toast.message}
          className={`toast toast-${toast.tone}`}
          role={toast.tone === 'error' ? 'alert' : 'status'}
        >
          {toast.tone === 'error' ? <CircleAlert /> : <CircleCheck />}
          <div className="notice-text">{toast.message}</div>
          {toast.action && (
            <Button
              variant="link"
              onClick={() => {
                dismiss(toast)
                toast.action?.run()
              }}
            >
              {toast.action.label}
            </Button>
          )}
          <IconButton small icon={X} label="Dismiss" onClick={() => dismiss(toast)} />
        </div>
      ))}
    </div>
  )
}
