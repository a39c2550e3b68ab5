import { showToast } from '../design/toast.tsx'
import { countOf } from '../format/quantity.ts'
import type { CellRange, ViewInfo } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { cellCount } from './selection.ts'

export function guardNote(guardedCells: number): string {
  if (guardedCells === 0) return ''
  return ` ${countOf(guardedCells, 'cell')} that a spreadsheet could run as a formula got a leading apostrophe.`
}

/** Puts cells on the clipboard as tab-separated text. */
export async function copyCells(view: ViewInfo, range: CellRange, header: boolean): Promise<void> {
  const { text, guardedCells } = await request('copyRange', { viewId: view.id, range, header })
  await window.octopus.writeClipboard(text)
  const isCut = (view.partial || view.large) && range.to >= view.rowCount
  const extent = isCut
    ? ` Only the ${view.large ? 'table' : 'file'}’s first ${countOf(view.rowCount, 'row')} have been read.`
    : ''
  showToast(
    'done',
    `Copied ${countOf(cellCount(range), 'cell')}.${extent}${guardNote(guardedCells)}`,
  )
}
