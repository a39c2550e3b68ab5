import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { lstat, mkdtemp, readdir, rm } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { text } from 'node:stream/consumers'

export type Found = { readonly executable: string } | { readonly lacking: string }

/** A download that has brought nothing for this long is given up. */
const FIRST_BYTE_MILLISECONDS = 6000
const STALL_MILLISECONDS = 30_000

/** Electron as seen from the package in `root`, fetched if that has not been done yet. */
export async function findElectron(root: string, say: (line: string) => void): Promise<Found> {
  if (process.env.ELECTRON_EXEC_PATH) return { executable: process.env.ELECTRON_EXEC_PATH }
  const folder = electronPackage(root)
  if (!folder) return { lacking: 'Electron is not installed' }
  if (!downloadedBinary(folder)) {
    say('Fetching Electron. This happens once.')
    const complaint = await runInstaller(folder)
    if (complaint && !downloadedBinary(folder)) say(complaint)
  }
  const executable = downloadedBinary(folder)
  return executable ? { executable } : { lacking: 'Electron could not be fetched' }
}

function electronPackage(root: string): string | undefined {
  try {
    return dirname(createRequire(join(root, 'package.json')).resolve('electron/package.json'))
  } catch {
    return undefined
  }
}

function downloadedBinary(folder: string): string | undefined {
  if (!existsSync(join(folder, 'path.txt'))) return undefined
  const executable = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'))
  return existsSync(executable) ? executable : undefined
}

/**
 * Runs Electron's own installer, which knows about mirrors, proxies and checksums but would wait
 * for minutes on a network that swallows packets. What it writes shows whether it is getting on.
 * Gives what went wrong, if anything.
 */
async function runInstaller(folder: string): Promise<string> {
  const scratch = await mkdtemp(join(tmpdir(), 'octopus-fetch-'))
  const env = { ...proxySettings(), ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch }
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  const errors = text(installer.stderr)
  let deadline = performance.now() + FIRST_BYTE_MILLISECONDS
  let bytes = 0
  const watch = setInterval(async () => {
    const now = (await bytesIn(scratch)) + (await bytesIn(join(folder, 'dist')))
    if (now !== bytes) deadline = performance.now() + STALL_MILLISECONDS
    bytes = now
    if (performance.now() > deadline) installer.kill()
  }, 250)
  await once(installer, 'exit').catch(() => {})
  clearInterval(watch)
  await rm(scratch, { recursive: true, force: true, maxRetries: 3 })
  if (installer.killed) return 'The download brought nothing. Behind a proxy, set HTTPS_PROXY.'
  // Without the stack, and without a password that the address of a proxy or a mirror may hold.
  return (await errors)
    .replace(/^\s+at .*\n?/gm, '')
    .replace(/\/\/[^\s/]*@/g, '//')
    .trim()
}

/** The installer uses a proxy only if it is asked to, and does not know of npm's. */
function proxySettings(): NodeJS.ProcessEnv {
  const { env } = process
  const ofNpm = env.npm_config_https_proxy || env.npm_config_proxy
  const proxy = env.https_proxy || env.HTTPS_PROXY || env.http_proxy || env.HTTP_PROXY || ofNpm
  return proxy ? { ELECTRON_GET_USE_PROXY: '1', HTTPS_PROXY: proxy } : {}
}

async function bytesIn(path: string): Promise<number> {
  const status = await lstat(path).catch(() => undefined)
  if (!status?.isDirectory()) return status?.size ?? 0
  let bytes = 0
  for (const name of await readdir(path).catch(() => [])) bytes += await bytesIn(join(path, name))
  return bytes
}
