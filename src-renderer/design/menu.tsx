import { ChevronRight, type LucideIcon } from 'lucide-react'
import { DropdownMenu } from 'radix-ui'
import { Fragment, type ReactElement, type ReactNode, useRef } from 'react'
import { createPortal } from 'react-dom'
import { Shortcut } from './shortcut.tsx'
import './overlay.css'

export interface MenuItem {
  readonly label: string
  readonly icon?: LucideIcon
  readonly shortcut?: string
  readonly disabled?: boolean
  readonly run: () => void
}

interface Submenu extends Pick<MenuItem, 'label' | 'icon'> {
  readonly items: readonly MenuItem[]
}

export type MenuEntry = MenuItem | Submenu

/** Called only while the menu is open. A line separates the sections. */
type Sections = () => readonly (readonly MenuEntry[])[]

interface MenuProps {
  /** A button. */
  readonly trigger: ReactElement
  readonly sections: Sections
}

export function Menu({ trigger, sections }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <MenuContent sections={sections} />
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}

interface PointMenuProps {
  readonly label: string
  /** In the window's coordinates. */
  readonly x: number
  readonly y: number
  readonly sections: Sections
  readonly onClose: () => void
}

/** A menu at a point, open while it is mounted. `onClose` should put the focus back. */
export function PointMenu({ label, x, y, sections, onClose }: PointMenuProps): ReactNode {
  return createPortal(
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Trigger
        className="menu-anchor"
        aria-label={label}
        tabIndex={-1}
        style={{ left: x, top: y }}
      />
      <MenuContent sections={sections} />
    </DropdownMenu.Root>,
    document.body,
  )
}

function MenuContent({ sections }: { readonly sections: Sections }): ReactNode {
  // An item runs after the menu has gone, so that whatever it opens keeps the focus.
  const chosen = useRef<MenuItem>(undefined)
  const runChosen = (): void => {
    const item = chosen.current
    chosen.current = undefined
    if (item) queueMicrotask(item.run)
  }
  const renderEntry = (entry: MenuEntry): ReactNode =>
    'items' in entry ? (
      <DropdownMenu.Sub key={entry.label}>
        <DropdownMenu.SubTrigger className="menu-item">
          <MenuItemContent item={entry} />
          <ChevronRight />
        </DropdownMenu.SubTrigger>
        <DropdownMenu.Portal>
          <DropdownMenu.SubContent className="menu" alignOffset={-4} collisionPadding={8} loop>
            {entry.items.map(renderEntry)}
          </DropdownMenu.SubContent>
        </DropdownMenu.Portal>
      </DropdownMenu.Sub>
    ) : (
      <DropdownMenu.Item
        key={entry.label}
        className="menu-item"
        disabled={entry.disabled}
        onSelect={() => (chosen.current = entry)}
      >
        <MenuItemContent item={entry} />
      </DropdownMenu.Item>
    )
  return (
    <DropdownMenu.Content
      // A long menu scrolls, so it must be able to take the focus.
      tabIndex={0}
      className="menu"
      align="start"
      sideOffset={4}
      collisionPadding={8}
      loop
      onCloseAutoFocus={runChosen}
    >
      {sections()
        .filter((items) => items.length > 0)
        .map((items, index) => (
          <Fragment key={index}>
            {index > 0 && <DropdownMenu.Separator className="menu-line" />}
            {items.map(renderEntry)}
          </Fragment>
        ))}
    </DropdownMenu.Content>
  )
}

export function MenuItemContent({ item }: { readonly item: Omit<MenuItem, 'run'> }): ReactNode {
  return (
    <>
      {item.icon ? <item.icon /> : <span className="lucide" />}
      <span className="grow truncate">{item.label}</span>
      {item.shortcut && <Shortcut keys={item.shortcut} />}
    </>
  )
}
