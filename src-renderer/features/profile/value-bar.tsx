import type { ReactNode } from 'react'
import { formatCount } from '../../format/quantity.ts'
import type { ColumnInfo } from '../../host/protocol.ts'
import { type Part, type TopValue, partOfValue, rowsText, shareText } from './parts.ts'

interface ValueBarProps {
  readonly value: TopValue
  readonly column: ColumnInfo
  readonly rows: number
  /** In a header it is small, and leaves the keyboard to the grid. */
  readonly small?: boolean
  readonly onKeep: (part: Part) => void
}

/** One common value, over a bar as long as its share of the rows. */
export function ValueBar({ value, column, rows, small, onKeep }: ValueBarProps): ReactNode {
  const part = partOfValue(value, column)
  const description = `${part.label}: ${rowsText(part.count, rows)}`
  const Element = small ? 'div' : 'button'
  return (
    <Element
      className="value-bar"
      title={`${description}\n${value.cut ? 'Too long to filter by' : 'Click to keep these rows'}`}
      onClick={(event) => value.cut || event.detail > 1 || onKeep(part)}
      {...(small ? {} : { 'aria-label': description, 'aria-disabled': value.cut })}
    >
      <span className="value-bar-fill" style={{ width: `${(100 * part.count) / rows}%` }} />
      <span className="grow truncate" data-empty={value.value === '' || undefined}>
        {part.label}
      </span>
      {!small && <span className="figures">{formatCount(part.count)}</span>}
      <span className="value-bar-share">{shareText(part.count, rows)}</span>
    </Element>
  )
}
