import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { electronRuntime } from './electron-runtime.js'

export default async function setup() {
  console.log(`Runtime: ${electronRuntime().label}`)
  return startDisplay()
}

/** Starts a virtual display if there is no other, and returns the function that stops it. */
export async function startDisplay() {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env
  if (process.platform !== 'linux' || DISPLAY || WAYLAND_DISPLAY) return () => {}
  const options = [
    '-displayfd',
    '1',
    '-screen',
    '0',
    '2048x1280x24',
    '-nolisten',
    'tcp',
    '-noreset',
  ]
  const server = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] })
  const failure = () => Promise.reject(new Error('There is no display, and Xvfb did not start.'))
  const [number] = await Promise.race([
    once(server.stdout, 'data'),
    once(server, 'exit').then(failure, failure),
  ])
  process.env.DISPLAY = `:${String(number).trim()}`
  process.once('exit', () => server.kill())
  return () => void server.kill()
}
