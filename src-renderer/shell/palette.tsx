import { Command as List } from 'cmdk'
import { FileSpreadsheet, Search, Table2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Modal, ModalTitle } from '../design/dialog.tsx'
import { type MenuItem, MenuItemContent } from '../design/menu.tsx'
import { TYPE_ICONS } from '../format/column-type.ts'
import { request } from '../host/request.ts'
import { useApp } from '../state/app.ts'
import { currentContext } from '../state/command.ts'
import { focusOf } from '../state/focus.ts'
import { goToCell } from '../state/go-to-cell.ts'
import { useScreen } from '../state/screen.ts'
import { COMMANDS, bySection, menuItemOf } from './commands.ts'
import './palette.css'

const NAMES_LISTED = 20

const close = (): void => useScreen.setState({ paletteOpen: false })

export function Palette(): ReactNode {
  const [query, setQuery] = useState('')
  const { column } = currentContext()
  const sections = query.trim()
    ? matching(query)
    : bySection(COMMANDS).map(([name, commands]): Section => [name, commands.map(menuItemOf)])
  const choose = (item: MenuItem): void => {
    close()
    // After the focus has gone back to where it was, so that the command can move it on.
    setTimeout(() => setTimeout(item.run))
  }
  return (
    <Modal className="palette" onClose={close}>
      <ModalTitle className="visually-hidden">Commands</ModalTitle>
      <List
        label="Find a command, a column or a file"
        shouldFilter={false}
        loop
        vimBindings={false}
      >
        <div className="palette-search row">
          <Search />
          <List.Input
            value={query}
            onValueChange={setQuery}
            placeholder="Find a command, a column or a file…"
          />
          {column && <span className="palette-column truncate">Column: {column.name}</span>}
        </div>
        <List.List label="Commands">
          {sections.map(([name, items]) => (
            <List.Group key={name} heading={name}>
              {items.map((item, index) => (
                <List.Item
                  key={index}
                  className="menu-item"
                  value={`${name} ${index} ${item.label}`}
                  disabled={item.disabled}
                  onSelect={() => choose(item)}
                >
                  <MenuItemContent item={item} />
                </List.Item>
              ))}
            </List.Group>
          ))}
        </List.List>
        {sections.length === 0 && <p className="palette-empty muted">Nothing matches.</p>}
      </List>
    </Modal>
  )
}

type Section = [name: string, items: MenuItem[]]

function matching(query: string): Section[] {
  const wanted = query.trim().toLowerCase()
  const fits = (text: string): boolean =>
    wanted.split(/\s+/).every((word) => text.toLowerCase().includes(word))
  const rank = ({ label, disabled }: MenuItem): number =>
    (disabled ? 3 : 0) + (label.toLowerCase().startsWith(wanted) ? 0 : fits(label) ? 1 : 2)
  const best = (items: MenuItem[]): MenuItem[] => items.sort((a, b) => rank(a) - rank(b))
  const named = (items: MenuItem[]): MenuItem[] =>
    best(items.filter(({ label }) => fits(label))).slice(0, NAMES_LISTED)
  const commands = COMMANDS.filter(({ title, section, keywords = '' }) =>
    fits(`${title} ${section} ${keywords}`),
  )
  const sections: Section[] = [
    ['Commands', best(commands.map(menuItemOf))],
    ['Go to column', named(columnItems())],
    ['Go to tab', named(tabItems())],
    ['Open a recent file', named(recentItems())],
  ]
  return sections
    .filter(([, items]) => items.length > 0)
    .sort(([, a], [, b]) => rank(a[0]) - rank(b[0]))
}

function columnItems(): MenuItem[] {
  const { view } = currentContext()
  if (!view) return []
  return focusOf(view.tabId).shownColumns.flatMap((index, place) => {
    const column = view.columns.at(index)
    return column
      ? {
          label: column.name,
          icon: TYPE_ICONS[column.type],
          run: () => goToCell(view.tabId, { column: place }),
        }
      : []
  })
}

function tabItems(): MenuItem[] {
  return useApp.getState().tabs.map(({ id, name }) => ({
    label: name,
    icon: Table2,
    run: () => void request('activateTab', { tabId: id }),
  }))
}

function recentItems(): MenuItem[] {
  return useApp.getState().recent.map(({ id, name }) => ({
    label: name,
    icon: FileSpreadsheet,
    run: () => void request('openRecent', { recentId: id }),
  }))
}
