import { showToast } from '../../design/toast.tsx'
import { countOf } from '../../format/quantity.ts'
import { rectangleOf } from '../../grid/selection.ts'
import type { ViewInfo } from '../../host/protocol.ts'
import { request } from '../../host/request.ts'
import { documentOf, undo } from '../../state/document.ts'
import { focusOf, setFocus } from '../../state/focus.ts'
import { chosenFormat } from '../../state/formats.ts'
import { shownColumnsOf } from '../../state/selected-range.ts'
import { type Target, fillRange } from './fill-range.ts'
import { pastedCells } from './pasted-cells.ts'
import { readTyped } from './read-typed.ts'
import { hindrance, writeCells } from './write-cells.ts'

export function targetIn(view: ViewInfo): Target {
  const columns = shownColumnsOf(view).map((index) => view.columns[index])
  const size = { rows: view.rowCount, columns: columns.length }
  const selected = rectangleOf(focusOf(view.tabId).selection, size)
  return {
    selected,
    rowCount: view.rowCount,
    columns,
    read: (text, column) => readTyped(text, column, chosenFormat(view, column)),
  }
}

export function clearSelection(view: ViewInfo): void {
  const block = hindrance(view) ?? fillRange([['']], targetIn(view))
  if (typeof block === 'string') showToast('error', `Nothing was cleared. ${block}`)
  else void writeCells(view, block)
}

/** `cells` says that the text was copied from a table. */
export async function pasteIntoSelection(
  view: ViewInfo,
  text: string,
  cells: boolean,
): Promise<void> {
  const { tabId } = view
  const openAsTab = (): unknown => request('pasteTable', { pasted: { text, cells } })
  const texts = pastedCells(text)
  const block = hindrance(view) ?? fillRange(texts, targetIn(view))
  if (typeof block === 'string')
    return showToast('error', `Nothing was pasted. ${block}`, {
      label: 'Open as a new tab',
      run: openAsTab,
    })
  const { top, bottom, left, right } = block.filled
  const { selection } = focusOf(tabId)
  if (!(await writeCells(view, block)) || texts.length * texts[0].length === 1) return
  if (focusOf(tabId).selection === selection) {
    const [focus, anchor] = [
      { row: top, column: left },
      { row: bottom - 1, column: right - 1 },
    ]
    setFocus(tabId, { selection: { focus, anchor } })
  }
  const pasted = documentOf(tabId)
  showToast('done', `Pasted over ${countOf(block.rows.flat().length, 'cell')}.`, {
    label: 'Open as a new tab instead',
    run() {
      if (documentOf(tabId).steps === pasted.steps) undo(tabId)
      return openAsTab()
    },
  })
}
