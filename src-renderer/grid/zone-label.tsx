import { Globe } from 'lucide-react'
import type { ReactNode } from 'react'
import { zoneLabel } from '../format/zone.ts'
import type { ColumnInfo } from '../host/protocol.ts'

interface ZoneLabelProps {
  readonly column: ColumnInfo
  readonly isActive: boolean
  /** Without it the zone is only named. */
  readonly onClick?: () => void
}

/** Times have a zone or can be given one. Plain days need none. */
export function hasZoneLabel({ type, zone, resolution }: ColumnInfo): boolean {
  return type === 'date' && (zone !== undefined || resolution !== 'day')
}

/** The zone beside a column's name, or a globe where its times have none. */
export function ZoneLabel({ column, isActive, onClick }: ZoneLabelProps): ReactNode {
  const { zone } = column
  if (!hasZoneLabel(column) || !(zone || onClick)) return null
  const content = zone ? <span className="truncate">{zoneLabel(zone)}</span> : <Globe />
  const meaning = zone ? `Time zone: ${zone}` : 'No time zone'
  return onClick ? (
    <button
      type="button"
      className="grid-zone"
      tabIndex={isActive ? 0 : -1}
      aria-label={zone ? `Time zone: ${zoneLabel(zone)}` : meaning}
      title={`${meaning}\nClick to set one`}
      onClick={onClick}
    >
      {content}
    </button>
  ) : (
    <span className="grid-zone" title={meaning}>
      {content}
    </span>
  )
}
