import { ArrowDownToLine, Copy, Rows3, Search } from 'lucide-react'
import { copyCells } from '../../grid/copy.ts'
import { defineCommands } from '../../state/command.ts'
import { openDialog, togglePanel } from '../../state/screen.ts'
import { selectedRange } from '../../state/selected-range.ts'
import { GoToRowDialog } from './go-to-row-dialog.tsx'
import { focusSearch } from './search-box.tsx'

export const tableCommands = defineCommands('Table', 'view', [
  {
    id: 'find',
    title: 'Search all columns',
    icon: Search,
    shortcuts: ['Mod+F'],
    keywords: 'find',
    run: focusSearch,
  },
  {
    id: 'go-to-row',
    title: 'Go to row…',
    icon: ArrowDownToLine,
    shortcuts: ['Mod+G'],
    keywords: 'jump line',
    when: ({ view }) => view.rowCount > 0,
    run: ({ view }) => openDialog(<GoToRowDialog view={view} />),
  },
  {
    id: 'copy',
    title: 'Copy',
    icon: Copy,
    shortcuts: ['Mod+C'],
    yieldsToText: true,
    menus: ['cell'],
    run: ({ view }) => copyCells(view, selectedRange(view), false),
  },
  {
    id: 'copy-with-names',
    title: 'Copy with column names',
    icon: Copy,
    shortcuts: ['Mod+Shift+C'],
    keywords: 'header',
    menus: ['cell'],
    run: ({ view }) => copyCells(view, selectedRange(view), true),
  },
  {
    id: 'row',
    title: 'Row details',
    icon: Rows3,
    keywords: 'cell long text inspect',
    panel: 'row',
    menus: ['cell'],
    run: () => togglePanel('row'),
  },
])
