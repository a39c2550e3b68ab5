import { Plus } from 'lucide-react'
import type { StepKinds } from '../../forms/step-kind.ts'
import { type ColumnContext, type Command, defineCommands } from '../../state/command.ts'
import { openDialog } from '../../state/screen.ts'
import { Gallery } from './gallery.tsx'
import { offersIn } from './kinds.ts'
import { startStep } from './step-dialog.tsx'

/** A command for each offer of each kind, and one for the gallery. */
export function addStepCommands(kinds: StepKinds): Command[] {
  return defineCommands('Change', 'column', [
    ...offersIn(kinds).map(({ kind, start, gallery: _gallery, ...command }) => ({
      icon: kinds[kind].icon,
      ...command,
      run: (context: ColumnContext) => startStep({ kind, start }, context),
    })),
    {
      id: 'add-step',
      title: 'Add a step…',
      icon: Plus,
      shortcuts: ['Mod+Shift+K'],
      keywords: 'more transform all',

      run: (context) => openDialog(<Gallery context={context} />),
    },
  ])
}
