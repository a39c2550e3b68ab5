import { readFileSync } from 'node:fs'

/** What `ulimit -v` allows, in bytes. Only Linux holds a process to it. */
export const addressLimit: number = numberIn('limits', /^Max address space +(\d+)/m) ?? Infinity

/** The addresses that the process has set aside, most of them with no memory behind. */
export function addressesInUse(): number {
  return addressLimit < Infinity ? 1024 * (numberIn('status', /^VmSize:\s+(\d+)/m) ?? 0) : 0
}

function numberIn(file: string, pattern: RegExp): number | undefined {
  if (process.platform !== 'linux') return undefined
  try {
    return Number(pattern.exec(readFileSync(`/proc/self/${file}`, 'latin1'))?.[1]) || undefined
  } catch {
    return undefined
  }
}
