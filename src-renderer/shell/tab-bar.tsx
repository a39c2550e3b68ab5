import { CircleAlert, LoaderCircle, Plus, Table2, X } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react'
import { Button, IconButton } from '../design/button.tsx'
import { Shortcut } from '../design/shortcut.tsx'
import { useReorder } from '../design/use-reorder.ts'
import type { TabState } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { useApp } from '../state/app.ts'
import { runCommand } from './commands.ts'
import { Logo } from './logo.tsx'
import { activateNeighbour, closeTab } from './tabs.ts'
import './tab-bar.css'

export function TabBar(): ReactNode {
  const { tabs, activeTabId } = useApp()
  const list = useRef<HTMLDivElement>(null)
  const reorder = useReorder(
    (from, position) => void request('moveTab', { tabId: tabs[from].id, position }),
  )
  useEffect(() => {
    const active = list.current?.querySelector<HTMLElement>('[aria-selected=true]')
    active?.scrollIntoView({ inline: 'nearest' })
    if (list.current?.querySelector(':focus-visible')) active?.focus()
  }, [activeTabId])
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'ArrowLeft' || key === 'ArrowRight') activateNeighbour(key === 'ArrowLeft' ? -1 : 1)
    if (key === 'Delete') runCommand('close-tab')
  }
  return (
    <header className="tab-bar">
      <Logo size={18} />
      {tabs.length > 0 && (
        <div ref={list} className="tabs" role="tablist" aria-label="Open tables">
          {tabs.map((tab, place) => {
            const close = (): void => void closeTab(tab)
            return (
              <div
                key={tab.id}
                className="tab"
                role="tab"
                title={tab.path}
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
                <span className="truncate">{tab.name}</span>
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
  return status === 'failed' && error?.code !== 'cancelled' ? (
    <CircleAlert className="tab-failed" />
  ) : (
    <Table2 />
  )
}
