import type { ReactNode } from 'react'
import { Notice } from '../../design/notice.tsx'
import { formatCount } from '../../format/quantity.ts'
import type { Warning } from '../../host/protocol.ts'

export function WarningList({ warnings }: { readonly warnings: readonly Warning[] }): ReactNode {
  return (
    <div className="stack tight">
      {warnings.map(({ message, line, lines = line === undefined ? [] : [line] }, index) => (
        <Notice key={index} tone="warning">
          {message}
          {!namesAll(message, lines) && (
            <div className="warning-lines figures">
              {lines.length === 1 ? 'Line' : 'Lines'} {lines.map(formatCount).join(' · ')}
            </div>
          )}
        </Notice>
      ))}
    </div>
  )
}

function namesAll(message: string, lines: readonly number[]): boolean {
  return lines.length === 0 || new RegExp(`\\blines? ${lines.join(', ')}\\b`).test(message)
}
