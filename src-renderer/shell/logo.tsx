import type { ReactNode } from 'react'

/** An octopus whose arms are the bars of a chart. */
export function Logo({ size }: { readonly size: number }): ReactNode {
  return (
    <svg className="logo" width={size} height={size} viewBox="0 0 32 32" aria-hidden>
      <path
        fillRule="evenodd"
        d="M4 14a12 12 0 0 1 24 0v11.5a2.25 2.25 0 0 1-4.5 0V20a1 1 0 0 0-2 0v8.75a2.25 2.25 0 0 1-4.5 0V20a1 1 0 0 0-2 0v6.5a2.25 2.25 0 0 1-4.5 0V20a1 1 0 0 0-2 0v3a2.25 2.25 0 0 1-4.5 0zM12 11a1.8 1.8 0 1 0 0 3.6 1.8 1.8 0 0 0 0-3.6zM20 11a1.8 1.8 0 1 0 0 3.6 1.8 1.8 0 0 0 0-3.6z"
      />
    </svg>
  )
}
