// Loaded before the command: no byte is written to a file until Ctrl+C has arrived.
import { once } from 'node:events'
import { open } from 'node:fs/promises'

const interrupted = once(process, 'SIGINT')
const file = await open(new URL(import.meta.url))
const prototype = Object.getPrototypeOf(file)
const { writev } = prototype
await file.close()

prototype.writev = async function (...parameters) {
  // A listener for a signal does not keep a process alive.
  const alive = setInterval(() => {}, 1000)
  await interrupted
  clearInterval(alive)
  return writev.apply(this, parameters)
}
