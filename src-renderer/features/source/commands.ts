import {
  ClipboardPaste,
  FileInput,
  FilePlay,
  Files,
  FlaskConical,
  FolderOpen,
  Folders,
  RefreshCw,
  ScrollText,
  SlidersHorizontal,
} from 'lucide-react'
import { showToast } from '../../design/toast.tsx'
import { isInTrino } from '../../format/extent.ts'
import { request } from '../../host/request.ts'
import { useApp } from '../../state/app.ts'
import { defineCommands } from '../../state/command.ts'
import { readAgain } from '../../state/document.ts'
import { combine, tabsLike } from './combine.tsx'
import { pasteAsTab } from './paste.ts'
import { showReadOptions } from './read-dialog.tsx'

async function saveRecipe(tabId: string): Promise<void> {
  const saved = await request('saveRecipe', { tabId })
  if (saved) showToast('done', `Saved the steps as ${saved.name}.`)
}

export const sourceCommands = [
  ...defineCommands('File', 'nothing', [
    {
      id: 'open',
      title: 'Open a file or recipe…',
      icon: FolderOpen,
      shortcuts: ['Mod+O'],
      run: () => request('openDialog', {}),
    },
    {
      id: 'open-folder',
      title: 'Open a folder as one table…',
      icon: Folders,
      keywords: 'directory many files combine',
      run: () => request('openDialog', { folder: true }),
    },
    {
      id: 'paste-as-tab',
      title: 'Paste as new tab',
      icon: ClipboardPaste,
      keywords: 'clipboard table spreadsheet',
      run: pasteAsTab,
    },
    {
      id: 'open-sample',
      title: 'Open the generated sample',
      icon: FlaskConical,
      keywords: 'example demo',
      run: () => request('openSample', {}),
    },
  ]),
  ...defineCommands('File', 'tab', [
    {
      id: 'read-options',
      title: 'Reading options…',
      icon: SlidersHorizontal,
      keywords: 'import detected delimiter encoding header sheet types warnings',
      when: ({ tab }) => !isInTrino(tab),
      run: ({ tab }) => showReadOptions(tab.id),
    },
    {
      id: 'combine-files',
      title: 'Combine the open files with these columns',
      icon: Files,
      keywords: 'stack union merge',
      when: ({ tab }) => tabsLike(tab, useApp.getState().tabs).length > 1,
      run: ({ tab }) => combine(tabsLike(tab, useApp.getState().tabs)),
    },
    {
      id: 'reload',
      title: 'Reload from disk',
      icon: RefreshCw,
      shortcuts: ['Mod+R'],
      keywords: 'refresh',
      run: ({ tab }) => readAgain(tab.id),
    },
  ]),
  ...defineCommands('Recipe', 'tab', [
    {
      id: 'save-recipe',
      title: 'Save steps as a recipe…',
      icon: ScrollText,
      shortcuts: ['Mod+Shift+S'],
      run: ({ tab }) => saveRecipe(tab.id),
    },
    {
      id: 'apply-recipe',
      title: 'Apply a recipe to this file…',
      icon: FilePlay,
      run: ({ tab }) => request('applyRecipe', { tabId: tab.id }),
    },
    {
      id: 'apply-steps-to-file',
      title: 'Apply these steps to another file…',
      icon: FileInput,
      keywords: 'replay',
      run: ({ tab }) => request('applyStepsToFile', { tabId: tab.id }),
    },
  ]),
]
