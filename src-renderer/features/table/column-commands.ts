import {
  ArrowLeft,
  ArrowRight,
  Columns3,
  DecimalsArrowRight,
  EyeOff,
  MoveHorizontal,
  Pin,
  PinOff,
  RotateCcw,
  TextSelect,
} from 'lucide-react'
import {
  type ColumnLayout,
  NATURAL_LAYOUT,
  withMark,
  withMove,
  withWidth,
} from '../../grid/column-layout.ts'
import { selectCell } from '../../grid/selection.ts'
import type { ColumnInfo, TabState } from '../../host/protocol.ts'
import { type ColumnContext, defineCommands } from '../../state/command.ts'
import { changeLayout, documentOf } from '../../state/document.ts'
import { focusOf, setFocus } from '../../state/focus.ts'
import { goToCell } from '../../state/go-to-cell.ts'
import { keyColumns } from '../../state/key-columns.ts'
import { togglePanel } from '../../state/screen.ts'
import { shownColumnsOf } from '../../state/selected-range.ts'
import { shownSteps } from '../../state/steps.ts'
import { showFormatDialog } from './format-dialog.tsx'

const layoutOf = (tab: TabState): ColumnLayout => documentOf(tab.id).layout.columns
const arrange = (tab: TabState, columns: ColumnLayout): void => changeLayout(tab.id, { columns })
const isPinned = ({ tab, column }: ColumnContext): boolean =>
  layoutOf(tab).pinned.includes(column.name)

const mark =
  (name: 'hidden' | 'pinned', on: boolean) =>
  ({ tab, column }: ColumnContext): void =>
    arrange(tab, withMark(layoutOf(tab), name, column.name, on))

function neighbour(
  { view, column }: ColumnContext,
  side: number,
): { place: number; column?: ColumnInfo } {
  const shown = shownColumnsOf(view)
  const place = shown.indexOf(view.columns.indexOf(column)) + side
  return { place, column: view.columns[shown[place]] }
}

function isKey({ view, column }: ColumnContext): boolean {
  return keyColumns(view, shownSteps(documentOf(view.tabId))).includes(column.name)
}

function moveBy(side: number): {
  when: (context: ColumnContext) => boolean
  run: (context: ColumnContext) => void
} {
  return {
    when: (context) => neighbour(context, side).column !== undefined,
    run(context) {
      const { tab, view, column } = context
      const target = neighbour(context, side)
      arrange(
        tab,
        withMove(
          layoutOf(tab),
          view.columns.map(({ name }) => name),
          column.name,
          target.column!.name,
        ),
      )
      goToCell(tab.id, { column: target.place })
    },
  }
}

export const columnCommands = [
  ...defineCommands('Columns', 'column', [
    {
      id: 'format-column',
      title: 'Format column…',
      icon: DecimalsArrowRight,
      keywords: 'decimals thousands separator percent currency date display',
      menus: ['column'],
      when: ({ column }) => column.type === 'number' || column.type === 'date',
      run: showFormatDialog,
    },
    {
      id: 'pin-column',
      title: 'Pin column',
      icon: Pin,
      keywords: 'freeze',
      menus: ['column'],

      when: (context) => !isPinned(context) && !isKey(context),
      run: mark('pinned', true),
    },
    {
      id: 'unpin-column',
      title: 'Unpin column',
      icon: PinOff,
      menus: ['column'],

      when: isPinned,
      run: mark('pinned', false),
    },
    {
      id: 'hide-column',
      title: 'Hide column',
      icon: EyeOff,
      menus: ['column'],

      when: ({ view }) => shownColumnsOf(view).length > 1,
      run: mark('hidden', true),
    },
    {
      id: 'select-column',
      title: 'Select column',
      icon: TextSelect,
      keywords: 'sum mean total',
      menus: ['cell'],

      run: ({ tab }) =>
        setFocus(tab.id, {
          selection: { ...selectCell(focusOf(tab.id).selection.focus), allRows: true },
        }),
    },
    {
      id: 'fit-column',
      title: 'Fit column to content',
      icon: MoveHorizontal,
      keywords: 'width resize',
      menus: ['column'],

      when: ({ tab, column }) => layoutOf(tab).widths.some(([name]) => name === column.name),
      run: ({ tab, column }) => arrange(tab, withWidth(layoutOf(tab), column.name)),
    },
    {
      id: 'move-column-left',
      title: 'Move column left',
      icon: ArrowLeft,
      shortcuts: ['Alt+Shift+ArrowLeft'],
      yieldsToText: true,
      ...moveBy(-1),
    },
    {
      id: 'move-column-right',
      title: 'Move column right',
      icon: ArrowRight,
      shortcuts: ['Alt+Shift+ArrowRight'],
      yieldsToText: true,
      ...moveBy(1),
    },
  ]),
  ...defineCommands('Columns', 'view', [
    {
      id: 'columns',
      title: 'Show or hide columns',
      icon: Columns3,
      panel: 'columns',
      toolbar: { label: 'Columns', order: 90 },
      run: () => togglePanel('columns'),
    },
    {
      id: 'reset-columns',
      title: 'Reset column layout',
      icon: RotateCcw,
      keywords: 'unhide show all',
      run: ({ tab }) => arrange(tab, { ...NATURAL_LAYOUT, formats: layoutOf(tab).formats }),
    },
  ]),
]
