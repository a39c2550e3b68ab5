import type { ReactNode } from 'react'
import { tokensOf } from './tokens.ts'

interface ColouredFormulaProps {
  readonly formula: string
  /** The characters to underline. */
  readonly mistake?: readonly [from: number, to: number]
}

/** Lies under a text area whose own letters are transparent, and gives it its height. */
export function ColouredFormula({ formula, mistake }: ColouredFormulaProps): ReactNode {
  // The added space can carry the mark for something missing at the end.
  const tokens = [...tokensOf(formula), { kind: 'other', from: formula.length, text: ' ' }]
  const isMistaken = (from: number, length: number): boolean =>
    mistake !== undefined &&
    from < Math.max(mistake[1], mistake[0] + 1) &&
    from + length > mistake[0]
  return (
    <div className="formula-colours" aria-hidden>
      {tokens.map(({ kind, from, text }) => (
        <span
          key={from}
          data-token={kind}
          className={isMistaken(from, text.length) ? 'formula-mistake' : undefined}
        >
          {text}
        </span>
      ))}
    </div>
  )
}
