import { matchesShortcut } from '../design/shortcut.tsx'
import type { Command } from '../state/command.ts'
import { useScreen } from '../state/screen.ts'
import { COMMANDS, commandWithId } from './commands.ts'

/** Runs commands from the keyboard and from the native menus. */
export function listenForCommands(): void {
  window.addEventListener('keydown', (event) => {
    const command = COMMANDS.find(({ shortcuts }) =>
      shortcuts?.some((keys) => matchesShortcut(keys, event)),
    )
    if (!command || event.defaultPrevented || textComesFirst(command)) return
    event.preventDefault()
    runUnlessModal(command)
  })
  window.octopus.on('command', (id) => {
    const command = commandWithId(id)
    if (command && textComesFirst(command)) editText(id)
    else if (command) runUnlessModal(command)
  })
}

/** A click in a native menu is no gesture in the page, and `execCommand` copies only after one. */
function editText(command: string): void {
  const selected = String(window.getSelection())
  if (command !== 'copy') document.execCommand(command)
  else if (selected !== '') void window.octopus.writeClipboard(selected)
}

function textComesFirst(command: Command): boolean {
  if (!command.yieldsToText) return false
  const typing = document.activeElement?.matches(
    'textarea, input:not([type=checkbox], [type=radio])',
  )
  return typing === true || (command.id === 'copy' && String(window.getSelection()) !== '')
}

/** A dialog holds a draft about the table behind it, so that table must not change meanwhile. */
function runUnlessModal(command: Command): void {
  const { dialog, paletteOpen, shortcutsOpen } = useScreen.getState()
  if (dialog || shortcutsOpen) return
  if (paletteOpen) useScreen.setState({ paletteOpen: false })
  if (!paletteOpen || command.id !== 'command-palette') command.bind()?.()
}
