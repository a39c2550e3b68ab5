import { Popover as Primitive } from 'radix-ui'
import type { ReactElement, ReactNode } from 'react'
import './overlay.css'

interface PopoverProps {
  readonly label: string
  /** A button. */
  readonly trigger: ReactElement
  readonly side?: 'top' | 'bottom'
  readonly children: ReactNode
}

export function Popover({ label, trigger, side, children }: PopoverProps): ReactNode {
  return (
    <Primitive.Root>
      <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content
          className="popover"
          aria-label={label}
          side={side}
          align="start"
          sideOffset={6}
          collisionPadding={8}
        >
          {children}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  )
}
