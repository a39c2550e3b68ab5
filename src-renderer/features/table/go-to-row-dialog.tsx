import { type ReactNode, useState } from 'react'
import { Dialog } from '../../design/dialog.tsx'
import { Field, TextInput } from '../../design/field.tsx'
import { formatCount } from '../../format/quantity.ts'
import type { ViewInfo } from '../../host/protocol.ts'
import { goToCell } from '../../state/go-to-cell.ts'
import { closeDialog } from '../../state/screen.ts'

export function GoToRowDialog({ view }: { readonly view: ViewInfo }): ReactNode {
  const [text, setText] = useState('')
  const number = Number(text.replace(/[,\s_]/g, ''))
  const valid = Number.isInteger(number) && number >= 1 && number <= view.rowCount
  const run = (): void => {
    closeDialog()
    goToCell(view.tabId, { row: number - 1 })
  }
  return (
    <Dialog
      title="Go to row"
      size="small"
      action={{ label: 'Go', disabled: !valid, run }}
      onClose={closeDialog}
    >
      <Field label="Row" hint={`From 1 to ${formatCount(view.rowCount)}`}>
        <TextInput
          value={text}
          onChange={setText}
          inputMode="numeric"
          aria-invalid={text !== '' && !valid}
        />
      </Field>
    </Dialog>
  )
}
