// The desktop app's `window.octopus`. It runs in the sandbox, apart from the page's own scripts.
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { Bridge } from '../protocol/bridge.ts'
import { CHANNEL, CLIPBOARD_CHANNEL } from '../protocol/messages.ts'
import { createClient } from './client.ts'

/** Empty unless the file came from the user: a page can make a `File`, but not one with a path. */
function pathOf(file: File): string {
  // Electron has `webUtils` from 29 on, and `File.path` up to 31.
  if (webUtils) return webUtils.getPathForFile(file)
  return file instanceof File ? (file as File & { path: string }).path : ''
}

const client = createClient((message) => ipcRenderer.send(CHANNEL, message))
ipcRenderer.on(CHANNEL, (_, message) => client.receive(message))

contextBridge.exposeInMainWorld('octopus', {
  ...client.calling,
  host: 'desktop',
  async openDropped(files) {
    // The bridge copies a real array. Any other object keeps the page's own methods.
    const paths = Array.isArray(files) ? files.map(pathOf) : ['']
    if (paths.every(Boolean)) return client.drop(paths)
    const message = 'That is not a file on this computer. Save it first, and then drop it here.'
    return { ok: false, error: { code: 'file', message } }
  },
  writeClipboard: (text) => ipcRenderer.invoke(CLIPBOARD_CHANNEL, text),
} satisfies Bridge<File>)
