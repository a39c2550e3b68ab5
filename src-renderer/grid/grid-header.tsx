import { ArrowDown, ArrowUp, ChevronDown } from 'lucide-react'
import { type ComponentType, type MouseEvent, type ReactNode, memo } from 'react'
import { followDrag } from '../design/drag.ts'
import { useReorder } from '../design/use-reorder.ts'
import { TYPE_ICONS, TYPE_LABELS } from '../format/column-type.ts'
import type { ColumnInfo, ViewInfo } from '../host/protocol.ts'
import { NARROWEST, nameLines } from './fit-width.ts'
import type { ColumnWindow } from './use-column-window.ts'
import type { GridColumn } from './use-columns.ts'
import type { ShownView } from './use-shown-view.ts'
import { ZoneLabel } from './zone-label.tsx'

export const nameHeight = (lines: number): number => 15 + 15 * lines

export interface HeaderSlotProps {
  readonly view: ViewInfo
  readonly column: ColumnInfo
  /** In pixels. */
  readonly width: number
  /** The header has the keyboard, so Tab may go on to a button in it. */
  readonly isActive: boolean
}

/** What is drawn under each column's name. It is mounted only for columns in or near sight. */
export interface HeaderSlot {
  readonly height: number
  readonly Component: ComponentType<HeaderSlotProps>
}

export interface HeaderActions {
  readonly sort: (column: GridColumn, add: boolean) => void
  /** `width` is a passing one until `done`. Without a width the column fits its content. */
  readonly resize: (column: GridColumn, width: number | undefined, done: boolean) => void
  readonly move: (from: number, to: number) => void
  readonly setZone: (column: GridColumn) => void
  readonly openMenu: (column: GridColumn, x: number, y: number) => void
}

interface GridHeaderProps {
  readonly shown: ShownView
  readonly columns: ColumnWindow
  readonly gutter: number
  /** How many lines a name may take. */
  readonly lines: number
  readonly slot?: HeaderSlot
  /** What to call columns in place of their names, by position in the view. */
  readonly labels?: ReadonlyMap<number, string>
  readonly hasMenu: boolean
  readonly activePlace?: number
  readonly activeId: string
  readonly actions: HeaderActions
}

export const GridHeader = memo(function GridHeader({
  shown,
  columns,
  gutter,
  lines,
  slot,
  labels,
  hasMenu,
  activePlace,
  activeId,
  actions,
}: GridHeaderProps): ReactNode {
  const { view, sortKeys } = shown
  const reorder = useReorder(actions.move)

  const renderHeader = (column: GridColumn): ReactNode => {
    const { info, index, place, start, width } = column
    const label = labels?.get(index) ?? info.name
    const rank = sortKeys.findIndex((key) => key.column === info.name)
    const order = rank < 0 ? 'none' : sortKeys[rank].descending ? 'descending' : 'ascending'
    const TypeIcon = TYPE_ICONS[info.type]
    const openMenu = (event: MouseEvent): void => {
      event.preventDefault()
      const { left, top } = event.currentTarget
        .closest('[role=columnheader]')!
        .getBoundingClientRect()
      actions.openMenu(column, left, top + nameHeight(lines))
    }
    const resizeBy = (distance: number, done: boolean): void =>
      actions.resize(column, Math.max(NARROWEST, width + distance), done)
    return (
      <div
        key={index}
        className="grid-heading"
        role="columnheader"
        tabIndex={-1}
        id={place === activePlace ? activeId : undefined}
        aria-label={label}
        aria-colindex={place + 1}
        aria-sort={order}
        data-active={place === activePlace || undefined}
        style={{ left: start, width }}
        onContextMenu={openMenu}
        {...reorder.target(place)}
      >
        <div className="grid-title">
          <button
            type="button"
            className="grid-name"
            aria-label={label}
            style={{ height: nameHeight(lines) - 1 }}
            tabIndex={-1}
            title={`${info.name} (${TYPE_LABELS[info.type].toLowerCase()})\nClick to sort, Shift+click to add a sort key`}
            onClick={(event) => actions.sort(column, event.shiftKey)}
            {...reorder.handle(place)}
          >
            {rank < 0 ? (
              <TypeIcon className="grid-type" />
            ) : (
              <span className="grid-order" data-rank={sortKeys.length > 1 ? rank + 1 : undefined}>
                {order === 'descending' ? <ArrowDown /> : <ArrowUp />}
              </span>
            )}
            <span
              className={nameLines(info, width) > 1 ? 'grid-wrapped' : 'truncate'}
              style={{ WebkitLineClamp: lines }}
            >
              {nameLines(info, width) > 1 ? breakable(label) : label}
            </span>
          </button>
          <ZoneLabel
            column={info}
            isActive={place === activePlace}
            onClick={hasMenu ? () => actions.setZone(column) : undefined}
          />
        </div>
        {hasMenu && (
          <button
            type="button"
            className="grid-menu-button"
            tabIndex={-1}
            aria-label="Column menu"
            aria-haspopup="menu"
            onClick={openMenu}
          >
            <ChevronDown />
          </button>
        )}
        {slot && (
          <slot.Component
            view={view}
            column={info}
            width={width}
            isActive={place === activePlace}
          />
        )}
        <div
          className="grid-resizer"
          aria-hidden
          onPointerDown={(event) =>
            followDrag(
              event,
              (distance) => resizeBy(distance, false),
              (distance) => resizeBy(distance, true),
            )
          }
          onDoubleClick={() => actions.resize(column, undefined, true)}
        />
      </div>
    )
  }

  return (
    <div role="rowgroup">
      <div
        className="grid-header"
        role="row"
        aria-rowindex={1}
        style={{ height: nameHeight(lines) + (slot?.height ?? 0) }}
      >
        <div
          className="grid-fixed"
          role="presentation"
          data-pinned={columns.fixed.length > 0 || undefined}
          style={{ width: columns.fixedWidth }}
        >
          {gutter > 0 && <div className="grid-gutter" style={{ width: gutter }} />}
          {columns.fixed.map(renderHeader)}
        </div>
        {columns.moving.map(renderHeader)}
      </div>
    </div>
  )
})

/** Lets a line end after an underscore, as it may after a space. */
function breakable(name: string): ReactNode {
  return name.split(/(?<=_)/).flatMap((part, index) => [part, <wbr key={index} />])
}
