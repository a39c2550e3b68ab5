// The entry of the desktop app.
import { app, dialog } from 'electron'
import { Desktop } from './desktop/desktop.ts'
import { filesOnCommandLine, openOnRequest } from './desktop/open-requests.ts'
import { hardenApp } from './desktop/security.ts'

const files = filesOnCommandLine()

if (app.requestSingleInstanceLock({ files })) {
  hardenApp()
  const started = app.whenReady().then(() => Desktop.start())
  const open = (paths: readonly string[]): void =>
    void started.then((desktop) => desktop.open(paths))
  open(files)
  openOnRequest(open)
  started.catch((error: Error) => {
    dialog.showErrorBox('Octopus could not start', error.message)
    app.exit(1)
  })
} else {
  app.quit()
}
