import { Redo2, Trash2, Undo2 } from 'lucide-react'
import { defineCommands } from '../../state/command.ts'
import { changeDocument, documentOf, historyOf, redo, undo } from '../../state/document.ts'

export const stepCommands = [
  ...defineCommands('Steps', 'tab', [
    {
      id: 'undo',
      title: 'Undo',
      icon: Undo2,
      shortcuts: ['Mod+Z'],
      yieldsToText: true,
      when: ({ tab }) => historyOf(tab.id).past.length > 0,
      run: ({ tab }) => undo(tab.id),
    },
    {
      id: 'redo',
      title: 'Redo',
      icon: Redo2,
      shortcuts: ['Mod+Shift+Z', 'Mod+Y'],
      yieldsToText: true,
      when: ({ tab }) => historyOf(tab.id).future.length > 0,
      run: ({ tab }) => redo(tab.id),
    },
    {
      id: 'clear-steps',
      title: 'Delete all steps',
      icon: Trash2,
      keywords: 'clear reset',
      when: ({ tab }) => documentOf(tab.id).steps.length > 0,
      run: ({ tab }) => changeDocument(tab.id, { steps: [], upTo: undefined }),
    },
  ]),
]
