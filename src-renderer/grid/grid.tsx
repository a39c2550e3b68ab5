import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useMemo,
  useReducer,
  useState,
} from 'react'
import { matchesShortcut } from '../design/shortcut.tsx'
import { useStable } from '../design/use-stable.ts'
import { formatCount } from '../format/quantity.ts'
import type { ViewInfo } from '../host/protocol.ts'
import { indexesBehind, useChanges } from './changes.tsx'
import { type ColumnLayout, withMove, withWidth } from './column-layout.ts'
import { copyCells } from './copy.ts'
import { NARROWEST, nameLines } from './fit-width.ts'
import { GridHeader, type HeaderActions, nameHeight } from './grid-header.tsx'
import type { GridOptions } from './grid-options.ts'
import { GridRow } from './grid-row.tsx'
import { canvasHeight, rowsPerPage, visibleRows } from './scroll.ts'
import {
  HEADER_ROW,
  clampCell,
  isOneCell,
  rangeOf,
  rectangleOf,
  selectByKey,
  selectCell,
} from './selection.ts'
import type { SortKey } from './sort-keys.ts'
import { useColumnWindow } from './use-column-window.ts'
import { useColumns, usePinnedKeys } from './use-columns.ts'
import { useFilled } from './use-filled.ts'
import { useFollow } from './use-follow.ts'
import { useFormatted } from './use-formatted.ts'
import { usePointerSelection } from './use-pointer-selection.ts'
import { ROW_HEIGHT, useScroll } from './use-scroll.ts'
import { type ShownView, useShownView } from './use-shown-view.ts'
import './grid.css'

interface GridProps extends GridOptions {
  readonly view: ViewInfo
  /** The order that `view` is in. */
  readonly sortKeys: readonly SortKey[]
}

const KEY_RESIZE = 16

/** Any view, of any size: only the cells in sight are fetched and drawn. It fills its parent. */
export function Grid({ view, sortKeys, ...options }: GridProps): ReactNode {
  const shown = useShownView(view, sortKeys)
  // Until the next view can be drawn, the one on screen keeps the layout that has its column names.
  const [layout, setLayout] = useState(options.layout)
  if (layout !== options.layout && shown?.view === view) setLayout(options.layout)
  return shown ? <ShownGrid shown={shown} {...options} layout={layout} /> : <div className="grid" />
}

export function ShownGrid({
  shown,
  ...options
}: GridOptions & { readonly shown: ShownView }): ReactNode {
  const { layout, onLayout, selection, onSelect, onMenu, headerSlot } = options
  const { view, cache } = shown
  const [element, setElement] = useState<HTMLElement | null>(null)
  const [passingLayout, setPassingLayout] = useState<ColumnLayout>()
  const activeId = useId()

  const [lines, setLines] = useState(1)
  const headerHeight = nameHeight(lines) + (headerSlot?.height ?? 0)
  const gutter = options.rowNumbers ? 20 + 7 * Math.max(3, formatCount(view.rowCount).length) : 0
  const { scroll, width, dispatch } = useScroll(
    element,
    view.rowCount,
    headerHeight,
    options.memory,
  )
  const formatted = useFormatted(shown, layout.formats, options.inherited)
  const filled = useFilled(formatted, width - gutter, options.keyCount)
  const withKeys = usePinnedKeys(passingLayout ?? layout, options.keys)
  const marked = useChanges(filled, withKeys, options.changes)
  const columns = useColumns(marked.shown, marked.layout, gutter)
  const neededLines = useMemo(
    () => columns.reduce((most, { info, width: room }) => Math.max(most, nameLines(info, room)), 1),
    [columns],
  )
  if (neededLines !== lines) setLines(neededLines)
  const columnWindow = useColumnWindow(element, columns, gutter, width)
  const [from, to] = visibleRows(scroll)
  const size = { rows: view.rowCount, columns: columns.length }
  const focus = clampCell(selection.focus, size)
  const selected = rectangleOf(selection, size)

  const surface = { element, columns, fixedWidth: columnWindow.fixedWidth, selection, onSelect }
  const pointerHandlers = usePointerSelection({ ...surface, scroll, headerHeight, gutter })
  useFollow({ ...surface, shown, width, dispatch })

  const drawn = [...columnWindow.fixed, ...columnWindow.moving]
  const needed = indexesBehind(drawn, marked.marks)
  const [loads, countLoad] = useReducer((count: number) => count + 1, 0)
  useEffect(() => {
    const controller = new AbortController()
    const indexes = indexesBehind(columnWindow.fetched, marked.marks)
    void cache.want({ from, to, columns: indexes }, controller.signal, countLoad)
    return () => controller.abort()
  }, [cache, from, to, columnWindow, marked.marks])

  const publishColumns = useEffectEvent((placed: typeof columns) => {
    options.onColumns?.(placed.map(({ index }) => index))
    options.onFormats?.(new Map(placed.map(({ info, format }) => [info.name, format.format])))
  })
  useLayoutEffect(() => publishColumns(columns), [columns])
  useEffect(() => {
    const isFree = document.activeElement === document.body
    if (options.takesFocus === 'always' || (options.takesFocus && isFree)) element?.focus()
  }, [element, options.takesFocus])

  const actions = useStable<HeaderActions>({
    sort(column, add) {
      onSelect(selectCell({ row: Math.min(focus.row, 0), column: column.place }))
      options.onSort(column.info.name, add)
    },
    resize(column, newWidth, done) {
      const resized = withWidth(layout, column.info.name, newWidth)
      setPassingLayout(done ? undefined : resized)
      if (done && newWidth !== column.width) onLayout(resized)
    },
    move(place, target) {
      const names = view.columns.map(({ name }) => name)
      const { order } = marked.layout
      onLayout(
        withMove({ ...layout, order }, names, columns[place].info.name, columns[target].info.name),
      )
    },
    setZone(column) {
      onSelect(selectCell({ row: HEADER_ROW, column: column.place }))
      options.onZone?.()
    },
    openMenu(column, x, y) {
      onSelect(selectCell({ row: HEADER_ROW, column: column.place }))
      onMenu?.({ on: 'column', x, y })
    },
  })

  const openMenuAtFocus = (on: 'column' | 'cell'): void => {
    const { left, bottom } = (document.getElementById(activeId) ?? element!).getBoundingClientRect()
    const underName = element!.getBoundingClientRect().top + nameHeight(lines)
    onMenu?.({ on, x: left, y: on === 'column' ? underName : bottom })
  }

  const onKeyDown = (event: KeyboardEvent): void => {
    const column = columns.at(focus.column)
    if (event.target !== element || !column) return
    const { key, altKey, shiftKey } = event
    const onHeader = focus.row === HEADER_ROW
    if (key === 'ContextMenu' || (key === 'F10' && shiftKey))
      openMenuAtFocus(onHeader ? 'column' : 'cell')
    else if (matchesShortcut('Mod+C', event) || matchesShortcut('Mod+Shift+C', event)) {
      void copyCells(
        view,
        rangeOf(
          selection,
          view.rowCount,
          columns.map(({ index }) => index),
        ),
        shiftKey || onHeader,
      )
    } else if (altKey && key === 'ArrowDown') openMenuAtFocus('column')
    else if (altKey && !shiftKey && (key === 'ArrowLeft' || key === 'ArrowRight')) {
      actions.resize(
        column,
        Math.max(NARROWEST, column.width + (key === 'ArrowLeft' ? -KEY_RESIZE : KEY_RESIZE)),
        true,
      )
    } else if (key === 'Enter' && onHeader) actions.sort(column, shiftKey)
    else if (key === 'Enter') options.onOpenCell?.(focus)
    else {
      const next = altKey ? undefined : selectByKey(selection, event, size, rowsPerPage(scroll))
      if (!next) return
      if (key.startsWith('Page'))
        dispatch({ type: 'step', pixels: (next.focus.row - focus.row) * ROW_HEIGHT })
      onSelect(next)
    }
    event.preventDefault()
  }

  // Not as soon as a header is pressed: that would keep it from being dragged.
  const takeBackFocus = (): void => {
    if (document.activeElement?.matches('.grid-heading, .grid-name')) element?.focus()
  }
  const onCell = (event: MouseEvent): boolean =>
    (event.target as Element).closest('[role=gridcell]') !== null
  const oneCell = isOneCell(selected)
  const focusDrawn =
    (focus.row === HEADER_ROW || (focus.row >= from && focus.row < to)) &&
    drawn.some(({ place }) => place === focus.column)
  const totalWidth = columns.reduce((sum, column) => sum + column.width, gutter)

  return (
    <div
      ref={setElement}
      className="grid"
      role="grid"
      tabIndex={0}
      aria-label={options.label}
      aria-rowcount={view.rowCount + 1}
      aria-colcount={columns.length}
      aria-multiselectable
      aria-readonly={!options.editable}
      aria-activedescendant={focusDrawn ? activeId : undefined}
      data-range={!oneCell || undefined}
      onKeyDown={onKeyDown}
      onPointerUp={takeBackFocus}
      onDragEnd={takeBackFocus}
      onClick={(event) => onCell(event) && oneCell && options.onClickCell?.(focus)}
      onDoubleClick={(event) => onCell(event) && !options.editable && options.onOpenCell?.(focus)}
      onContextMenu={(event) => {
        if (!onCell(event)) return
        event.preventDefault()
        onMenu?.({ on: 'cell', x: event.clientX, y: event.clientY })
      }}
    >
      <div
        className="grid-canvas"
        role="presentation"
        style={{ width: totalWidth, height: headerHeight + canvasHeight(scroll) }}
      >
        <div
          className="grid-window"
          role="presentation"
          style={{ height: headerHeight + Math.min(scroll.viewport, canvasHeight(scroll)) }}
        >
          <GridHeader
            shown={shown}
            columns={columnWindow}
            gutter={gutter}
            lines={lines}
            slot={headerSlot}
            labels={marked.marks?.labels}
            hasMenu={onMenu !== undefined}
            activePlace={focus.row === HEADER_ROW ? focus.column : undefined}
            activeId={activeId}
            actions={actions}
          />
          <div
            className="grid-body"
            role="rowgroup"
            style={{ top: Math.round(from * ROW_HEIGHT - scroll.offset) }}
            {...pointerHandlers}
          >
            {Array.from({ length: to - from }, (_, index) => from + index).map((row) => {
              const inRange = row >= selected.top && row < selected.bottom
              return (
                <GridRow
                  key={row}
                  row={row}
                  columns={columnWindow}
                  gutter={gutter}
                  cache={cache}
                  loads={needed.every((index) => cache.read(row, index) !== undefined) ? -1 : loads}
                  selectedFrom={inRange ? selected.left : 0}
                  selectedTo={inRange ? selected.right : 0}
                  activePlace={row === focus.row ? focus.column : undefined}
                  activeId={activeId}
                  search={options.search}
                  bars={options.bars}
                  marks={marked.marks}
                />
              )
            })}
          </div>
        </div>
      </div>
    </div>
  )
}
