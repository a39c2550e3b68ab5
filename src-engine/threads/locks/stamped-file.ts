import { closeSync, futimesSync, openSync, unlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/**
 * Opens an empty, unlinked file whose times, in seconds, carry two numbers. Descriptors are the one
 * thing that all threads of a process see without being introduced, and Node closes a worker's once
 * it has run its last instruction, however it ended. Undefined without a usable temporary folder.
 */
export function openStampedFile(
  stamp: (descriptor: number) => [accessed: number, modified: number],
): number | undefined {
  const path = join(tmpdir(), `octopus-thread-${process.pid}-${Math.random().toString(36)}`)
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'wx', 0o600)
    unlinkSync(path)
    futimesSync(descriptor, ...stamp(descriptor))
    return descriptor
  } catch {
    if (descriptor !== undefined) closeSync(descriptor)
    return undefined
  }
}
