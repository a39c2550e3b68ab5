import { type ReactNode, memo } from 'react'
import type { ColumnInfo, ViewInfo } from '../../../host/protocol.ts'
import { useRequest } from '../../../host/use-request.ts'
import { lookOf } from '../guess.ts'
import './conversion-offer.css'

export const ROWS_LOOKED_AT = 200
/** In milliseconds. Columns that fly past are never read. */
const DELAY = 100

interface ConversionOfferProps {
  readonly view: ViewInfo
  readonly column: ColumnInfo
  readonly isActive: boolean
  readonly onAccept: (view: ViewInfo, column: ColumnInfo) => void
}

/** In a header: leads to Change type, if the column's values look like another type. */
export const ConversionOffer = memo(function ConversionOffer({
  view,
  column,
  isActive,
  onAccept,
}: ConversionOfferProps): ReactNode {
  const place = view.columns.findIndex(({ name }) => name === column.name)
  const isOpen =
    column.type === 'text' || (column.type === 'number' && !column.unit && !column.shownAs)
  const range = { from: 0, to: ROWS_LOOKED_AT, columns: [place] }
  const { value, pending } = useRequest(
    'readRows',
    isOpen && place >= 0 && !view.partial ? { viewId: view.id, range } : undefined,
    DELAY,
  )
  const look = value && !pending && lookOf(value.columns[0])
  if (!look) return null
  return (
    <button
      type="button"
      className="conversion-offer"
      tabIndex={isActive ? 0 : -1}
      title={`These values look like ${look}s\nClick to change the type`}
      onClick={() => onAccept(view, column)}
    >
      To {look}
    </button>
  )
})
