import { spawn } from 'node:child_process'
import { addressLimit } from '../../src-engine/runtime/address-space.ts'

const FLAG = '--disable-wasm-trap-handler'
/** With its trap handler, Node sets aside 10 GB of addresses for each WebAssembly memory. */
const NEEDED_ADDRESSES = 13 * 2 ** 30

/** Under a low `ulimit -v`, hands the command to a Node that needs few addresses. True if it did. */
export function restartIfCramped(): boolean {
  if (addressLimit >= NEEDED_ADDRESSES || process.execArgv.includes(FLAG)) return false
  if (!process.allowedNodeEnvironmentFlags.has(FLAG)) return false
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: 'inherit',
  })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(signal, () => child.kill(signal))
  child.on('exit', (code, signal) => {
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal)
    process.exitCode = code ?? 1
  })
  return true
}
