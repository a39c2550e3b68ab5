import type { ReactNode } from 'react'
import { Button } from '../../design/button.tsx'
import { formatCount } from '../../format/quantity.ts'
import type { ColumnInfo, Value } from '../../host/protocol.ts'
import { type Details, figureText, shareText } from './parts.ts'

interface FiguresProps {
  readonly details: Details
  readonly column: ColumnInfo
  readonly onKeepMissing: () => void
}

export function Figures({ details, column, onKeepMissing }: FiguresProps): ReactNode {
  const { rows, missing, distinct, min, max, quartiles, mean, deviation } = details
  const figure = (label: string, value: Value): ReactNode => (
    <div>
      <dt>{label}</dt>
      <dd className="truncate" title={column.type === 'date' ? undefined : String(value ?? '')}>
        {value === null ? '–' : value === '' ? '“ ”' : figureText(value, column)}
      </dd>
    </div>
  )
  const missingText = `${formatCount(missing)} (${shareText(missing, rows)})`
  return (
    <dl className="profile-figures">
      <div>
        <dt>Count</dt>
        <dd>{formatCount(rows - missing)}</dd>
      </div>
      <div>
        <dt>Missing</dt>
        <dd>
          {missing === 0 ? (
            '0'
          ) : (
            <Button
              variant="link"
              aria-label={`Keep the missing: ${missingText}`}
              title="Keep these rows"
              onClick={onKeepMissing}
            >
              {missingText}
            </Button>
          )}
        </dd>
      </div>
      <div>
        <dt>Distinct</dt>
        <dd>{details.omitted === 'values' ? '–' : formatCount(distinct)}</dd>
      </div>
      {column.type !== 'boolean' && figure('Minimum', min)}
      {(column.type === 'number' || column.type === 'date') && (
        <>
          {figure('Lower quartile', quartiles[0])}
          {figure('Median', quartiles[1])}
          {figure('Upper quartile', quartiles[2])}
        </>
      )}
      {column.type !== 'boolean' && figure('Maximum', max)}
      {column.type === 'number' && (
        <>
          {figure('Mean', mean)}
          {figure('Standard deviation', deviation)}
        </>
      )}
    </dl>
  )
}
