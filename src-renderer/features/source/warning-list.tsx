import type { ReactNode } from 'react'
import { Button } from '../../design/button.tsx'
import { Notice } from '../../design/notice.tsx'
import { formatCount } from '../../format/quantity.ts'
import type { ReadOverrides, Warning } from '../../host/protocol.ts'

interface WarningListProps {
  readonly warnings: readonly Warning[]
  /** Receives the overrides of a likelier reading that the user takes. */
  readonly onTake?: (overrides: ReadOverrides) => void
}

export function WarningList({ warnings, onTake }: WarningListProps): ReactNode {
  return (
    <div className="stack tight">
      {warnings.map(
        ({ message, overrides, action, line, lines = line === undefined ? [] : [line] }, index) => (
          <Notice
            key={index}
            tone="warning"
            actions={
              overrides &&
              onTake && <Button onClick={() => onTake(overrides)}>{action ?? 'Read it so'}</Button>
            }
          >
            {message}
            {!namesAll(message, lines) && (
              <div className="warning-lines figures">
                {lines.length === 1 ? 'Line' : 'Lines'} {lines.map(formatCount).join(' · ')}
              </div>
            )}
          </Notice>
        ),
      )}
    </div>
  )
}

function namesAll(message: string, lines: readonly number[]): boolean {
  return lines.length === 0 || new RegExp(`\\blines? ${lines.join(', ')}\\b`).test(message)
}
