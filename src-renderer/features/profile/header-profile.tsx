import { type ReactNode, memo, useEffect, useState } from 'react'
import { firstRowsText } from '../../format/extent.ts'
import { countOf } from '../../format/quantity.ts'
import type { HeaderSlot, HeaderSlotProps } from '../../grid/grid-header.tsx'
import type { ColumnInfo } from '../../host/protocol.ts'
import { useRequest } from '../../host/use-request.ts'
import { axisLabels } from './axis.ts'
import { HistogramBars } from './histogram.tsx'
import {
  type Overview,
  type Part,
  keepPart,
  partMissing,
  partOfValue,
  rowsText,
  shareText,
} from './parts.ts'
import { ValueBar } from './value-bar.tsx'
import './profile.css'

// In milliseconds. Columns that fly past are never asked for, and those in sight are asked first.
const DELAY_IN_SIGHT = 40
const DELAY_NEAR_SIGHT = 250

const SAMPLED =
  'This column has too many values to count them all here, so the commonest were picked from a ' +
  'sample. The Profile panel counts every value.'

export const HEADER_PROFILE: HeaderSlot = {
  height: 60,
  Component: ({ view, column }) => (
    <HeaderProfile key={`${column.type} ${column.name}`} view={view} column={column} />
  ),
}

const HeaderProfile = memo(function HeaderProfile({
  view,
  column,
}: Pick<HeaderSlotProps, 'view' | 'column'>): ReactNode {
  const [element, setElement] = useState<HTMLElement | null>(null)
  const inSight = useInSight(element)
  const { value, error, pending } = useRequest(
    'columnOverview',
    view.partial ? undefined : { viewId: view.id, column: column.name },
    inSight ? DELAY_IN_SIGHT : DELAY_NEAR_SIGHT,
  )
  return (
    <div
      ref={setElement}
      className="profile header-profile"
      role="img"
      aria-label={
        value
          ? describe(value, column) + (view.large ? `, of ${firstRowsText(view)}` : '')
          : (error?.message ?? 'Profile not ready')
      }
      aria-busy={pending || !(value ?? error)}
    >
      {value ? (
        <Chart
          overview={value}
          column={column}
          extent={view.large && firstRowsText(view)}
          onKeep={(part) => pending || keepPart(view.tabId, part)}
        />
      ) : (
        <p className={error ? 'header-profile-note' : 'profile-waiting'} title={error?.message}>
          {error && 'No profile'}
        </p>
      )}
    </div>
  )
})

interface ChartProps {
  readonly overview: Overview
  readonly column: ColumnInfo
  /** Set if these are not all the rows. */
  readonly extent?: string
  readonly onKeep: (part: Part) => void
}

function Chart({ overview, column, extent, onKeep }: ChartProps): ReactNode {
  const { rows, missing, histogram, values } = overview
  if (rows === 0) return null
  const shared = { column, rows, onKeep, small: true }
  const note = values && noteOn(overview)
  return (
    <>
      <div className="header-profile-chart">
        {histogram && missing < rows && <HistogramBars histogram={histogram} {...shared} />}
        {note ? (
          <p className="header-profile-note">{note}</p>
        ) : (
          values?.top.map((value, rank) => <ValueBar key={rank} value={value} {...shared} />)
        )}
      </div>
      <div className="header-profile-foot">
        <div
          className="header-profile-missing"
          data-missing={missing > 0 || undefined}
          title={`Missing: ${rowsText(missing, rows)}${missing > 0 ? '\nClick to keep these rows' : ''}`}
          onClick={(event) => event.detail > 1 || onKeep(partMissing(missing, column))}
          role="presentation"
        >
          {missing > 0 && `${shareText(missing, rows)} missing`}
        </div>
        {extent && (
          <span
            className="header-profile-extent"
            title={`Of ${extent}. The Profile panel covers them all.`}
          >
            first rows
          </span>
        )}
        {values && values.distinct === undefined && (
          <span className="truncate" title={SAMPLED}>
            sampled
          </span>
        )}
      </div>
    </>
  )
}

/** Stands for the commonest values when none is commoner than another. */
function noteOn({ rows, missing, values }: Overview): string | undefined {
  const { top, distinct } = values!
  if (missing === rows) return undefined
  if (top.length === 0) return 'No common value'
  return top[0].count === 1 && distinct! > top.length
    ? `${countOf(distinct!, 'unique value')}`
    : undefined
}

function describe(overview: Overview, column: ColumnInfo): string {
  const { rows, missing, histogram, values } = overview
  if (rows === 0) return 'No rows'
  const absent = `${shareText(missing, rows)} missing`
  if (missing === rows) return absent
  const start = missing > 0 ? `${absent}, ` : ''
  if (histogram) return `${start}histogram of ${axisLabels(histogram, column, false).join(' to ')}`
  const listed = values!.top.map(
    (value) => `${partOfValue(value, column).label} ${shareText(value.count, rows)}`,
  )
  const sampled = values!.distinct === undefined ? ', from a sample' : ''
  return `${start}${noteOn(overview) ?? listed.join(', ')}${sampled}`
}

function useInSight(element: Element | null): boolean {
  const [inSight, setInSight] = useState(false)
  useEffect(() => {
    if (!element) return
    const observer = new IntersectionObserver((entries) =>
      setInSight(entries.at(-1)!.isIntersecting),
    )
    observer.observe(element)
    return () => observer.disconnect()
  }, [element])
  return inSight
}
