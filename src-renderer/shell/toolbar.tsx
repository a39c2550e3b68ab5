import type { ReactNode } from 'react'
import { Button, IconButton } from '../design/button.tsx'
import { shortcutText } from '../design/shortcut.tsx'
import { SearchBox } from '../features/table/search-box.tsx'
import type { TabState } from '../host/protocol.ts'
import type { Command } from '../state/command.ts'
import { useDocument } from '../state/document.ts'
import { useFocus } from '../state/focus.ts'
import { useScreen } from '../state/screen.ts'
import { COMMANDS, commandWithId } from './commands.ts'

const LABELLED = COMMANDS.filter(({ toolbar }) => toolbar).sort(
  (a, b) => a.toolbar!.order - b.toolbar!.order,
)

export function Toolbar({ tab }: { readonly tab: TabState }): ReactNode {
  const panel = useScreen((screen) => screen.panel)
  // What is available depends on these.
  const { steps } = useDocument(tab.id)
  useFocus(tab.id, 'shownColumns')
  const iconButton = (id: string): ReactNode => {
    const command = commandWithId(id)!
    return <IconButton icon={command.icon!} label={command.title} {...buttonProps(command)} />
  }
  const exportCommand = commandWithId('export')!
  return (
    <section className="toolbar" aria-label="Tools">
      {iconButton('toggle-steps')}
      {iconButton('undo')}
      {iconButton('redo')}
      <span className="toolbar-line" />
      {LABELLED.map((command) => (
        <Button
          key={command.id}
          variant="quiet"
          icon={command.icon}
          aria-pressed={command.panel ? command.panel === panel : undefined}
          {...buttonProps(command)}
        >
          {command.toolbar!.label}
        </Button>
      ))}
      <span className="grow" />
      {tab.view && <SearchBox view={tab.view} />}
      {steps.some(({ kind }) => kind === 'editCells' || kind === 'editCell') && (
        <Button className="toolbar-export" {...buttonProps(commandWithId('save-table')!)}>
          Save
        </Button>
      )}
      <Button
        className="toolbar-export"
        variant="primary"
        icon={exportCommand.icon}
        {...buttonProps(exportCommand)}
      >
        Export
      </Button>
    </section>
  )
}

function buttonProps({ title, shortcuts, bind }: Command): {
  title: string
  disabled: boolean
  onClick: () => void
} {
  return {
    title: shortcuts ? `${title} (${shortcutText(shortcuts[0])})` : title,
    disabled: !bind(),
    onClick: () => bind()?.(),
  }
}
