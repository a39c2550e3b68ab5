import { Popover as Primitive } from 'radix-ui'
import type { ReactElement, ReactNode } from 'react'
import './overlay.css'

interface PopoverProps {
  readonly label: string
  /** A button. */
  readonly trigger: ReactElement
  readonly side?: 'top' | 'bottom'
  /** For a popover that its content can close. */
  readonly open?: boolean
  readonly onOpenChange?: (open: boolean) => void
  readonly children: ReactNode
}

export function Popover({ label, trigger, side, children, ...state }: PopoverProps): ReactNode {
  return (
    <Primitive.Root {...state}>
      <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content
          className="popover"
          aria-label={label}
          side={side}
          align="start"
          sideOffset={6}
          collisionPadding={8}
          onOpenAutoFocus={focusStart}
        >
          {children}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  )
}

function focusStart(event: Event): void {
  const start = (event.target as HTMLElement).querySelector<HTMLElement>('[data-start]')
  if (start) event.preventDefault()
  start?.focus()
}
