import type { ReactNode } from 'react'
import './overlay.css'

const IS_MAC = /Mac/.test(globalThis.navigator?.userAgent ?? '')

const ARROWS: Readonly<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>

/** `keys` is written like `Mod+Shift+Z`, where Mod is Command on a Mac and Ctrl elsewhere. */
export function matchesShortcut(keys: string, press: KeyPress): boolean {
  const parts = keys.replace('Mod', IS_MAC ? 'Meta' : 'Ctrl').split('+')
  // With Option on a Mac, or in a layout such as Russian, a letter key types another character.
  const key = /^[ -~]+$/.test(press.key) ? press.key : press.code.replace(/^Key/, '')
  return (
    parts.at(-1)?.toLowerCase() === key.toLowerCase() &&
    parts.includes('Ctrl') === press.ctrlKey &&
    parts.includes('Meta') === press.metaKey &&
    parts.includes('Shift') === press.shiftKey &&
    parts.includes('Alt') === press.altKey
  )
}

export function shortcutText(keys: string): string {
  const text = keys.replace(/Arrow[A-Z]\w+/, (name) => ARROWS[name])
  if (!IS_MAC) return text.replace('Mod', 'Ctrl')
  return text.replace('Mod+', '⌘').replace('Ctrl+', '⌃').replace('Shift+', '⇧').replace('Alt+', '⌥')
}

export function Shortcut({ keys }: { readonly keys: string }): ReactNode {
  return (
    <kbd className="shortcut" aria-hidden>
      {shortcutText(keys)}
    </kbd>
  )
}
