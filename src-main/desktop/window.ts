import { BrowserWindow, clipboard, dialog, nativeTheme, screen } from 'electron'
import type { IpcMainEvent, IpcMainInvokeEvent, Rectangle } from 'electron'
import { Connection } from '../host/connection.ts'
import type { Host } from '../host/host.ts'
import type { MenuCommand } from '../protocol/events.ts'
import {
  CHANNEL,
  CLIPBOARD_CHANNEL,
  MAX_CLIPBOARD_CHARACTERS,
  type HostMessage,
} from '../protocol/messages.ts'
import { desktopPlatform } from './dialogs.ts'
import { PAGE_ORIGIN, PAGE_URL, WEB_PREFERENCES } from './security.ts'

const MIN_SIZE = { minWidth: 720, minHeight: 440 }
const BOUNDS_MILLISECONDS = 300
/** A page that dies this often within a minute is not brought back without asking. */
const MAX_CRASHES = 3

export interface AppWindow {
  readonly frame: BrowserWindow
  /** Waits until the page can hear it. */
  sendCommand(command: MenuCommand): void
}

export function createWindow(host: Host): AppWindow {
  const window = new BrowserWindow({
    ...startingBounds(host.settings.window),
    ...MIN_SIZE,
    title: 'Octopus',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#17171c' : '#ffffff',
    webPreferences: WEB_PREFERENCES,
  })
  if (host.settings.window?.maximized) window.maximize()
  rememberBounds(window, host)
  const sendCommand = connectPage(window, host)
  recoverFromCrashes(window, host)
  loadPage(window)
  return { frame: window, sendCommand }
}

function sendToPage(window: BrowserWindow, message: HostMessage): void {
  if (window.isDestroyed() || window.webContents.isCrashed()) return
  window.webContents.send(CHANNEL, message)
}

function loadPage(window: BrowserWindow): void {
  // It also rejects when the window is closed early. Electron logs the failures that matter.
  window.loadURL(PAGE_URL).catch(() => {})
}

/** The saved bounds, moved onto a display that is still there. */
function startingBounds(saved: Rectangle | undefined): Partial<Rectangle> {
  const area = (saved ? screen.getDisplayMatching(saved) : screen.getPrimaryDisplay()).workArea
  const width = Math.min(Math.max(saved?.width ?? 1360, MIN_SIZE.minWidth), area.width)
  const height = Math.min(Math.max(saved?.height ?? 860, MIN_SIZE.minHeight), area.height)
  if (!saved) return { width, height }
  const x = Math.max(area.x, Math.min(saved.x, area.x + area.width - width))
  const y = Math.max(area.y, Math.min(saved.y, area.y + area.height - height))
  return { x, y, width, height }
}

function rememberBounds(window: BrowserWindow, host: Host): void {
  let timer: NodeJS.Timeout | undefined
  const save = (): void => {
    clearTimeout(timer)
    if (window.isDestroyed()) return
    host.changeSettings({
      window: { ...window.getNormalBounds(), maximized: window.isMaximized() },
    })
  }
  const saveSoon = (): void => {
    clearTimeout(timer)
    timer = setTimeout(save, BOUNDS_MILLISECONDS)
  }
  window.on('resize', saveSoon).on('move', saveSoon).on('close', save)
}

/** Gives each page that the window loads a connection, and listens to that page's top frame alone. */
function connectPage(window: BrowserWindow, host: Host): AppWindow['sendCommand'] {
  const { webContents } = window
  const platform = desktopPlatform(host, window)
  let connection: Connection | undefined
  /** For a page that has not had its first answer, which is the app's state. */
  let waiting: MenuCommand[] | undefined = []
  const sendCommand = (command: MenuCommand): void => {
    if (waiting) waiting.push(command)
    else sendToPage(window, { event: 'command', payload: command })
  }
  const disconnect = (): void => {
    waiting ??= []
    connection?.close()
    connection = undefined
  }
  const fromPage = ({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    senderFrame?.parent === null && senderFrame.origin === PAGE_ORIGIN

  webContents.ipc.on(CHANNEL, async (event, message) => {
    if (!fromPage(event)) return
    connection ??= new Connection(host, platform, (answer) => sendToPage(window, answer))
    const answering = connection
    await answering.receive(message)
    if (!waiting || answering !== connection) return
    const commands = waiting
    waiting = undefined
    commands.forEach(sendCommand)
  })
  webContents.ipc.handle(CLIPBOARD_CHANNEL, async (event, text) => {
    if (!fromPage(event) || typeof text !== 'string' || text.length > MAX_CLIPBOARD_CHARACTERS) {
      throw new Error('That cannot be put on the clipboard.')
    }
    await clipboard.writeText(text)
  })
  webContents.on('did-navigate', disconnect).on('render-process-gone', disconnect)
  window.on('closed', disconnect)
  return sendCommand
}

/** The tabs are the host's, so a new page shows them as they were. */
function recoverFromCrashes(window: BrowserWindow, host: Host): void {
  let crashes: number[] = []
  window.webContents.on('render-process-gone', async (_, { reason }) => {
    if (reason === 'clean-exit') return
    crashes = [...crashes.filter((time) => time > Date.now() - 60_000), Date.now()]
    if (crashes.length >= MAX_CRASHES) {
      const { response } = await dialog.showMessageBox(window, {
        type: 'error',
        message: 'The window keeps stopping.',
        detail: `The last reason was: ${reason}. Your tabs and steps are saved.`,
        buttons: ['Try again', 'Close'],
      })
      if (response === 1) return window.close()
    }
    host.notify(
      new Error('The window stopped and was started again. Your tabs and steps are intact.'),
    )
    // Navigating from inside this event would crash the main process.
    setImmediate(() => window.isDestroyed() || loadPage(window))
  })
}
