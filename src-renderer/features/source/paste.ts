import { request } from '../../host/request.ts'
import { useScreen } from '../../state/screen.ts'

/** The desktop app reads the clipboard itself, since its page may not. */
export async function pasteAsTab(): Promise<void> {
  if (window.octopus.host === 'desktop') return void (await request('pasteTable', {}))
  await request('pasteTable', { pasted: { text: await navigator.clipboard.readText() } })
}

/**
 * A paste that nothing else takes opens as a tab. Whatever wants one for itself, such as a grid,
 * handles the event and calls `preventDefault`.
 */
export function listenForPastes(): void {
  window.addEventListener('paste', (event) => {
    const { clipboardData: data, target } = event
    const { dialog, paletteOpen, shortcutsOpen } = useScreen.getState()
    const typing = target instanceof Element && target.closest('input, textarea, [contenteditable]')
    if (!data || event.defaultPrevented || typing || dialog || paletteOpen || shortcutsOpen) return
    event.preventDefault()
    const cells = /<table/i.test(data.getData('text/html'))
    void request('pasteTable', { pasted: { text: data.getData('text/plain'), cells } })
  })
}
