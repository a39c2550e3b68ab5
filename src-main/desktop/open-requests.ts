// The ways in which the system asks the app to open files.
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { app } from 'electron'
import { z } from 'zod'
import { isAddress } from '../../src-engine/steps/recipe/address.ts'

const secondLaunch = z.object({ files: z.array(z.string()) })

/** Absolute paths. A file manager may pass `file:` URLs. */
export function filesOnCommandLine(): string[] {
  const operands = process.argv.slice(1).filter((argument) => !argument.startsWith('-'))
  // Plain Electron takes the app's folder first.
  return operands
    .slice(process.defaultApp ? 1 : 0)
    .map((file) =>
      isAddress(file) ? file : file.startsWith('file://') ? fileURLToPath(file) : resolve(file),
    )
}

/** Call before the app is ready, since macOS sends the file that launched it early. */
export function openOnRequest(open: (paths: readonly string[]) => void): void {
  app.on('second-instance', (_event, _argv, _folder, data) => {
    open(secondLaunch.safeParse(data).data?.files ?? [])
  })
  app.on('open-file', (event, path) => {
    event.preventDefault()
    open([path])
  })
  app.on('activate', () => open([]))
}
