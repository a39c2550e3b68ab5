import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'
import { scriptUrl } from '../support/built.js'

export const command = fileURLToPath(scriptUrl('cli'))

/** A folder with these files, for one test, and ways to run the built command in it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'octopus-cli-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  const path = (name) => join(folder, name)
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content)
  const start = (args, options) =>
    spawn(process.execPath, [command, ...args], { cwd: folder, ...options })
  return {
    folder,
    path,
    start,
    read: (name) => readFileSync(path(name), 'utf8'),
    run: (...args) => outcomeOf(start(args)),
  }
}

export async function outcomeOf(child) {
  const textOf = (stream) => (stream && !stream.destroyed ? text(stream) : '')
  const [stdout, stderr, [status, signal]] = await Promise.all([
    textOf(child.stdout),
    textOf(child.stderr),
    once(child, 'close'),
  ])
  return { status: status ?? signal, stdout, stderr }
}
