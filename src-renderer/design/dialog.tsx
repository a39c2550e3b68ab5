import { X } from 'lucide-react'
import { Dialog as Primitive } from 'radix-ui'
import { type ReactNode, useState } from 'react'
import { Button, IconButton } from './button.tsx'
import './overlay.css'

interface ModalProps {
  readonly className: string
  /** Keeps a stray click beside the box from discarding a draft, or stopping work. */
  readonly holdsDraft?: boolean
  readonly onClose: () => void
  readonly children: ReactNode
}

/** A bare modal box, open while it is mounted. It must hold a `ModalTitle`. */
export function Modal({ className, holdsDraft, onClose, children }: ModalProps): ReactNode {
  const [opener] = useState(() => document.activeElement)
  const restoreFocus = (event: Event): void => {
    event.preventDefault()
    if (document.activeElement !== document.body) return
    const target =
      opener?.isConnected && opener !== document.body
        ? opener
        : document.querySelector('main [role=grid]')
    if (target instanceof HTMLElement) target.focus()
  }
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        {/* Not the library's overlay, which injects a style sheet that the page's policy forbids. */}
        <div className="scrim">
          <Primitive.Content
            className={`modal ${className}`}
            aria-describedby={undefined}
            onInteractOutside={(event) => holdsDraft && event.preventDefault()}
            onCloseAutoFocus={restoreFocus}
          >
            {children}
          </Primitive.Content>
        </div>
      </Primitive.Portal>
    </Primitive.Root>
  )
}

export const ModalTitle = Primitive.Title

interface DialogProps {
  readonly title: string
  readonly size?: 'small' | 'medium' | 'large'
  /** The main button, also run by Enter. Without it the dialog only informs. */
  readonly action?: {
    readonly label: string
    readonly disabled?: boolean
    readonly run: () => void
  }
  /** Shown at the left of the buttons. */
  readonly note?: ReactNode
  readonly onClose: () => void
  readonly children: ReactNode
}

export function Dialog({
  title,
  size = 'medium',
  action,
  note,
  onClose,
  children,
}: DialogProps): ReactNode {
  return (
    <Modal className={`dialog-${size}`} holdsDraft={action !== undefined} onClose={onClose}>
      <form
        className="dialog"
        onSubmit={(event) => {
          event.preventDefault()
          if (action && !action.disabled) action.run()
        }}
      >
        <ModalTitle className="dialog-title truncate">{title}</ModalTitle>
        <div className="dialog-body stack">{children}</div>
        {action && (
          <div className="dialog-footer row">
            <div className="grow muted">{note}</div>
            <Button onClick={onClose}>Cancel</Button>
            <Button variant="primary" type="submit" disabled={action.disabled}>
              {action.label}
            </Button>
          </div>
        )}
        {/* Last, so that the focus starts on the first field. */}
        <IconButton className="dialog-close" icon={X} label="Close" onClick={onClose} />
      </form>
    </Modal>
  )
}
