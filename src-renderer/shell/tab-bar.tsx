import { CircleAlert, LoaderCircle, Plus, Table2, X } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react'
import { Button, IconButton } from '../design/button.tsx'
import { Shortcut } from '../design/shortcut.tsx'
import { useReorder } from '../design/use-reorder.ts'
import { splitName } from '../format/tab-names.ts'
import type { TabState } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { useApp } from '../state/app.ts'
import { runCommand } from './commands.ts'
import { Logo } from './logo.tsx'
import { showRenameDialog } from './rename-tab-dialog.tsx'
import { activateNeighbour, closeTab } from './tabs.ts'
import './tab-bar.css'

/** With more tabs than this, their names get the room of the icons. */
const FEW_TABS = 5

export function TabBar(): ReactNode {
  const { tabs, activeTabId } = useApp()
  const list = useRef<HTMLDivElement>(null)
  const reorder = useReorder(
    (from, position) => void request('moveTab', { tabId: tabs[from].id, position }),
  )
  useEffect(() => {
    const active = list.current?.querySelector<HTMLElement>('[aria-selected=true]')
    if (!active) return
    if (list.current!.querySelector(':focus-visible')) active.focus()
    // It reports at once, and again whenever the window leaves the tabs less room.
    const observer = new ResizeObserver(() => active.scrollIntoView({ inline: 'nearest' }))
    observer.observe(list.current!)
    return () => observer.disconnect()
  }, [activeTabId])
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'ArrowLeft' || key === 'ArrowRight') activateNeighbour(key === 'ArrowLeft' ? -1 : 1)
    if (key === 'Delete') runCommand('close-tab')
    if (key === 'F2') runCommand('rename-tab')
  }
  const names = tabs.map(({ name }) => name)
  const extensions = new Set(names.map((name) => /\.\w+$/.exec(name)?.[0] ?? ''))
  const shared = extensions.size === 1 && tabs.length > FEW_TABS ? [...extensions][0] : ''
  return (
    <header className="tab-bar">
      <Logo size={18} />
      {tabs.length > 0 && (
        <div
          ref={list}
          className="tabs"
          role="tablist"
          aria-label="Open tables"
          data-crowded={tabs.length > FEW_TABS || undefined}
          onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy({ left: deltaY })}
        >
          {tabs.map((tab, place) => {
            const close = (): void => void closeTab(tab)
            const [start, rest] = splitName(tab.name, names)
            return (
              <div
                key={tab.id}
                className="tab"
                role="tab"
                title={tab.path}
                aria-label={tab.name}
                onDoubleClick={(event) =>
                  (event.target as Element).closest('.tab-close') || showRenameDialog(tab)
                }
                aria-selected={tab.id === activeTabId}
                tabIndex={tab.id === activeTabId ? 0 : -1}
                onKeyDown={onKeyDown}
                onClick={(event) =>
                  (event.target as Element).closest('.tab-close')
                    ? close()
                    : request('activateTab', { tabId: tab.id })
                }
                onAuxClick={(event) => event.button === 1 && close()}
                {...reorder.handle(place)}
                {...reorder.target(place)}
              >
                {renderIcon(tab)}
                <span className="tab-name">
                  <span>{start}</span>
                  <span>
                    {rest.slice(0, rest.length - shared.length)}
                    <span className="tab-extension">{shared}</span>
                  </span>
                </span>
                {/* A tab cannot hold a button. The keyboard closes it with Delete. */}
                <span className="tab-close" title="Close tab" aria-hidden>
                  <X />
                </span>
              </div>
            )
          })}
        </div>
      )}
      {tabs.length > 0 && (
        <IconButton icon={Plus} label="Open another file" onClick={() => runCommand('open')} />
      )}
      <span className="grow" />
      <Button variant="quiet" className="muted" onClick={() => runCommand('command-palette')}>
        Commands
        <Shortcut keys="Mod+K" />
      </Button>
    </header>
  )
}

function renderIcon({ status, error }: TabState): ReactNode {
  if (status === 'loading') return <LoaderCircle className="tab-spinner" />
  return status === 'failed' && error?.code !== 'cancelled' && !error?.needs ? (
    <CircleAlert className="tab-failed" />
  ) : (
    <Table2 className="tab-icon" />
  )
}
