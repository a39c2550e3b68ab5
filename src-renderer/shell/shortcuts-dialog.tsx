import type { ReactNode } from 'react'
import { Dialog } from '../design/dialog.tsx'
import { shortcutText } from '../design/shortcut.tsx'
import { useScreen } from '../state/screen.ts'
import { COMMANDS, bySection } from './commands.ts'
import './shortcuts.css'

type Section = readonly [name: string, entries: readonly (readonly [string, string])[]]

/** The keys that work in one place only, and so are not commands. */
const LOCAL_KEYS: readonly Section[] = [
  [
    'In the grid',
    [
      ['First cell', 'Mod+Home'],
      ['Last cell', 'Mod+End'],
      ['Extend the selection', 'Shift+Arrows'],
      ['Select the column', 'Mod+Space'],
      ['Select the row', 'Shift+Space'],
      ['Select everything', 'Mod+A'],
      ['Edit the cell, or just type', 'F2'],
      ['Clear the selection', 'Delete'],
      ['Paste into the cells', 'Mod+V'],
      ['While editing, fill the selection', 'Mod+Enter'],
      ['While editing, a new line', 'Alt+Enter'],
      ['Row details; on a header, sort', 'Enter'],
      ['On a header, add a sort key', 'Shift+Enter'],
      ['Column menu', 'Alt+ArrowDown'],
      ['Cell menu', 'Shift+F10'],
      ['Narrower column', 'Alt+ArrowLeft'],
      ['Wider column', 'Alt+ArrowRight'],
    ],
  ],
  [
    'On a step',
    [
      ['Edit', 'Enter'],
      ['Move up', 'Alt+ArrowUp'],
      ['Move down', 'Alt+ArrowDown'],
      ['Delete', 'Delete'],
    ],
  ],
  [
    'On a group',
    [
      ['Show its rows', 'Enter'],
      ['Show all rows', 'Escape'],
    ],
  ],
]

export function ShortcutsDialog(): ReactNode {
  const commands = bySection(COMMANDS.filter(({ shortcuts }) => shortcuts)).map(
    ([name, members]): Section => [
      name,
      members.map(({ title, shortcuts }) => [title.replace('…', ''), shortcuts![0]]),
    ],
  )
  return (
    <Dialog
      title="Keyboard shortcuts"
      size="large"
      onClose={() => useScreen.setState({ shortcutsOpen: false })}
    >
      <div className="shortcut-list" role="region" aria-label="Shortcuts" tabIndex={0}>
        {[...LOCAL_KEYS, ...commands].map(([name, entries]) => (
          <section key={name}>
            <h3 className="eyebrow">{name}</h3>
            <dl>
              {entries.map(([title, keys]) => (
                <div key={title} className="row">
                  <dt className="grow">{title}</dt>
                  <dd>
                    <kbd>{shortcutText(keys)}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  )
}
