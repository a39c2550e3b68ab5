// Starts the app from a terminal. This is bundled into dist/, which lies beside out/.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { isAddress } from '../../src-engine/steps/recipe/address.ts'
import { findElectron } from './find-electron.ts'

const ROOT = resolve(fileURLToPath(import.meta.url), '../..')
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
/** A failure this soon is taken to mean that Electron cannot run here. */
const START_MILLISECONDS = 10_000
const WORDS_KEPT = 10_000
/** What Chromium says where user namespaces are restricted, as on Ubuntu 24.04. */
const NO_SANDBOX = /SUID sandbox helper|No usable sandbox/

/** Runs the desktop app until it quits, or else says why not and runs the browser form. */
export async function openApp(files: readonly string[]): Promise<void> {
  requireBuild()
  const obstacle = await runDesktop(files)
  if (obstacle === undefined) return
  say(`${obstacle}, so Octopus runs in your browser instead.`)
  await serveUntilStopped(files)
}

/** Prints the address on standard output, and serves until Ctrl+C or its like. */
export async function serveUntilStopped(
  files: readonly string[],
  { port }: { readonly port?: number } = {},
): Promise<void> {
  requireBuild()
  const { serve } = await import('../serve/serve.ts')
  const serving = await serve(files, { port, pageFolder: join(ROOT, 'out/renderer') })
  let stopListening!: () => void
  const stopped = new Promise<void>((stop) => (stopListening = onStop(stop)))
  say('Open this address, and keep it to yourself. Ctrl+C stops Octopus.')
  process.stdout.write(`${serving.url}\n`)
  await stopped
  // Still listening, since npm passes on a Ctrl+C that the terminal has already sent here.
  await serving.close().finally(stopListening)
}

/** Why the desktop app did not run, or undefined once it has. */
async function runDesktop(files: readonly string[]): Promise<string | undefined> {
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env
  const isLinux = process.platform === 'linux'
  if (isLinux && !env.DISPLAY && !env.WAYLAND_DISPLAY) return 'There is no display'
  const found = await findElectron(ROOT, say)
  if ('lacking' in found) return found.lacking

  // Chromium refuses to start as root with its sandbox on.
  const flags = isLinux && process.getuid?.() === 0 ? ['--no-sandbox'] : []
  if (flags.length > 0) say("Running as root, so Chromium's sandbox is off.")
  const started = performance.now()
  const operands = [ROOT, ...files.map((file) => (isAddress(file) ? file : resolve(file)))]
  const child = spawn(found.executable, [...flags, ...operands], {
    env,
    stdio: ['inherit', 'inherit', 'pipe'],
  })
  let firstWords = ''
  child.stderr.on('data', (chunk: Buffer) => {
    process.stderr.write(chunk)
    if (firstWords.length < WORDS_KEPT) firstWords += chunk
  })
  let stopped = false
  const stopListening = onStop(() => {
    stopped = true
    child.kill()
  })
  try {
    const [status, signal] = await once(child, 'close')
    if (status === 0 || stopped) return undefined
    if (performance.now() - started < START_MILLISECONDS) {
      if (NO_SANDBOX.test(firstWords)) say(sandboxRemedy(found.executable))
      return `Electron did not start (${signal ?? `status ${status}`})`
    }
    process.exitCode = 1
    return undefined
  } catch (error) {
    return `Electron did not start (${(error as Error).message})`
  } finally {
    stopListening()
  }
}

function sandboxRemedy(executable: string): string {
  const helper = `'${join(dirname(executable), 'chrome-sandbox').replaceAll("'", `'\\''`)}'`
  return (
    "On this system Chromium's sandbox needs a helper that belongs to root. To set it up, run:\n" +
    `  sudo chown root ${helper} && sudo chmod 4755 ${helper}`
  )
}

function requireBuild(): void {
  if (existsSync(join(ROOT, 'out/renderer/index.html'))) return
  throw new OctopusError('file', `The app is not built. Run \`npm run build\` in ${ROOT}.`)
}

/** Returns the function that stops listening. */
function onStop(listener: () => void): () => void {
  for (const signal of STOP_SIGNALS) process.on(signal, listener)
  return () => {
    for (const signal of STOP_SIGNALS) process.off(signal, listener)
  }
}

function say(line: string): void {
  process.stderr.write(`${line}\n`)
}
