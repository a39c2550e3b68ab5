import { type ReactNode, useState } from 'react'
import { Dialog } from '../design/dialog.tsx'
import { Field, TextInput } from '../design/field.tsx'
import type { TabState } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { closeDialog, openDialog } from '../state/screen.ts'

export function showRenameDialog(tab: TabState): void {
  openDialog(<RenameTabDialog tab={tab} />)
}

function RenameTabDialog({ tab }: { readonly tab: TabState }): ReactNode {
  const [name, setName] = useState(tab.name.slice(0, 200))
  const run = (): void => {
    closeDialog()
    void request('renameTab', { tabId: tab.id, name })
  }
  return (
    <Dialog
      title="Rename tab"
      size="small"
      action={{ label: 'Rename', disabled: name.trim() === '', run }}
      onClose={closeDialog}
    >
      <Field label="Name" hint="The file keeps its own name.">
        <TextInput maxLength={200} value={name} onChange={setName} />
      </Field>
    </Dialog>
  )
}
