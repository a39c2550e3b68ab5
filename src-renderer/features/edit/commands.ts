import { Eraser, Save } from 'lucide-react'
import { HEADER_ROW } from '../../grid/selection.ts'
import { defineCommands } from '../../state/command.ts'
import { focusOf } from '../../state/focus.ts'
import { clearSelection } from './range-edits.ts'
import { saveTable } from './save-table.tsx'

export const saveCommands = defineCommands('File', 'view', [
  {
    id: 'save-table',
    title: 'Save table…',
    icon: Save,
    shortcuts: ['Mod+S'],
    keywords: 'write edits file',
    when: ({ view }) => !view.partial,
    run: ({ tab }) => saveTable(tab.id),
  },
])

export const editCommands = defineCommands('Table', 'column', [
  {
    id: 'clear-cells',
    title: 'Clear cells',
    icon: Eraser,
    keywords: 'delete empty missing',
    menus: ['cell'],
    when: ({ tab, view }) =>
      view.rowCount > 0 && focusOf(tab.id).selection.focus.row !== HEADER_ROW,
    run: ({ view }) => clearSelection(view),
  },
])
