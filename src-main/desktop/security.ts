import { fileURLToPath } from 'node:url'
import { app, protocol, session, type WebPreferences } from 'electron'
import { readPageFile, securityHeaders } from '../host/page-files.ts'

const SCHEME = 'octopus'
export const PAGE_ORIGIN = `${SCHEME}://app`
export const PAGE_URL = `${PAGE_ORIGIN}/`

const built = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url))

export const WEB_PREFERENCES: WebPreferences = {
  preload: built('preload/index.cjs'),
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  // It would download dictionaries.
  spellcheck: false,
}

/** Call before the app is ready. */
export function hardenApp(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ])
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  })
  app.on('session-created', (created) => {
    created.setSpellCheckerLanguages([])
    created.setSpellCheckerEnabled(false)
  })
}

/** Serves the page, and refuses it everything else. Call once the app is ready. */
export function servePageOnly(): void {
  const { defaultSession } = session
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false))
  defaultSession.setPermissionCheckHandler(() => false)
  defaultSession.on('will-download', (event) => event.preventDefault())
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !url.startsWith(PAGE_URL) && !/^(blob|data|devtools):/.test(url) })
  })
  protocol.handle(SCHEME, async ({ url }) => {
    const file = await readPageFile(built('renderer'), new URL(url).pathname.slice(1))
    if (!file) return new Response(null, { status: 404 })
    const headers = { ...securityHeaders("'none'"), 'Content-Type': file.type }
    return new Response(file.body, { headers })
  })
}
