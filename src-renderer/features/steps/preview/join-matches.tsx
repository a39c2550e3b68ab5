import type { ReactNode } from 'react'
import { Notice } from '../../../design/notice.tsx'
import { countOf, formatCount } from '../../../format/quantity.ts'
import type { JoinCounts } from './use-preview.ts'

/** How many rows of each side find a partner. */
export function JoinMatches({ counts }: { readonly counts: JoinCounts }): ReactNode {
  const { leftMatched, leftUnmatched, rightMatched, rightUnmatched, rowCount, repeats } = counts
  return (
    <>
      <div className="join-matches">
        <Side name="This table" matched={leftMatched} unmatched={leftUnmatched} />
        <Side name="Other table" matched={rightMatched} unmatched={rightUnmatched} />
      </div>
      {leftMatched === 0 && (
        <Notice tone="warning">
          No row has a match. Check the key columns. Case must agree, and so must spaces and leading
          zeros unless they are matched by value.
        </Notice>
      )}
      {repeats && (
        <Notice tone="warning">
          Some keys occur more than once in the other table, so rows of this table are repeated. The
          result has {countOf(rowCount, 'row')}.
        </Notice>
      )}
    </>
  )
}

interface SideProps {
  readonly name: string
  readonly matched: number
  readonly unmatched: number
}

function Side({ name, matched, unmatched }: SideProps): ReactNode {
  return (
    <div className="join-side stack tight figures" role="group" aria-label={name}>
      <div className="row">
        <span className="field-label grow">{name}</span>{' '}
        <span>
          <b>{formatCount(matched)}</b> matched
        </span>
      </div>
      <div className="join-bar">
        {matched > 0 && <div style={{ flexGrow: matched }} />}
        {unmatched > 0 && <div className="join-bar-unmatched" style={{ flexGrow: unmatched }} />}
      </div>
      <span className="join-unmatched">
        {' '}
        <b>{formatCount(unmatched)}</b> unmatched
      </span>
    </div>
  )
}
