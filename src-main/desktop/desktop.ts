import { isDeepStrictEqual } from 'node:util'
import { app, Menu, nativeTheme } from 'electron'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { pathFromRecipe } from '../../src-engine/steps/recipe/recipe.ts'
import { isAddress } from '../../src-engine/steps/recipe/address.ts'
import { Host } from '../host/host.ts'
import { openPaths } from '../host/open-paths.ts'
import type { AppState } from '../protocol/events.ts'
import { buildMenu, menuContent, type MenuActions } from './menu.ts'
import { servePageOnly } from './security.ts'
import { createWindow, type AppWindow } from './window.ts'

const NO_SANDBOX =
  "Chromium's sandbox is off, since this system gives an AppImage none. The deb package keeps it on."

/** The host with a window and menus around it. */
export class Desktop {
  readonly #host: Host
  #window: AppWindow | undefined
  #menuContent: unknown

  private constructor(host: Host) {
    this.#host = host
    this.#follow(host.state)
    host.listen({ onState: (state) => this.#follow(state) })
    // An AppImage's own starter adds this flag where the system allows it no sandbox.
    if (process.env.APPIMAGE && process.argv.includes('--no-sandbox')) {
      host.notify(new OctopusError('file', NO_SANDBOX))
    }
    app.on('window-all-closed', () => process.platform === 'darwin' || app.quit())
    app.once('will-quit', (event) => {
      event.preventDefault()
      void host.close().finally(() => app.exit())
    })
  }

  static async start(): Promise<Desktop> {
    servePageOnly()
    return new Desktop(await Host.start(app.getPath('userData')))
  }

  /** Brings the window to the front. A file that is open already, steps and all, gets no new tab. */
  open(paths: readonly string[]): void {
    try {
      this.#host.workspace.servers.name(paths.filter(isAddress))
    } catch {
      // Opening it says what is wrong with an address.
    }
    this.#openKnown(paths)
  }

  #openKnown(paths: readonly string[]): void {
    void openPaths(this.#host, { pathFromRecipe }, paths, () => true)
    this.#showWindow()
  }

  #showWindow(): AppWindow {
    if (!this.#window || this.#window.frame.isDestroyed())
      return (this.#window = createWindow(this.#host))
    if (this.#window.frame.isMinimized()) this.#window.frame.restore()
    this.#window.frame.focus()
    return this.#window
  }

  #follow(state: AppState): void {
    const content = menuContent(state)
    if (isDeepStrictEqual(content, this.#menuContent)) return
    this.#menuContent = content
    if (nativeTheme.themeSource !== state.theme) nativeTheme.themeSource = state.theme
    Menu.setApplicationMenu(buildMenu(content, this.#menuActions()))
  }

  #menuActions(): MenuActions {
    const host = this.#host
    return {
      run: (command) => this.#showWindow().sendCommand(command),
      openRecent: (id) => this.#openKnown([host.recentPath(id) ?? []].flat()),
      clearRecent: () => host.changeSettings({ recent: [] }),
      setTheme: (theme) => host.changeSettings({ theme }),
    }
  }
}
