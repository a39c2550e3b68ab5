import { readSync } from 'node:fs'
import { OctopusError } from '../../runtime/errors.ts'
import type { Source } from '../read-options.ts'

type OpenFile = Pick<Source, 'name' | 'descriptor'>

/** Fills the start of `target` with the file's bytes `start`..`end`. */
export function readRange(file: OpenFile, start: number, end: number, target: Uint8Array): void {
  for (let at = start; at < end;) {
    const count = readSync(file.descriptor, target, at - start, Math.min(end - at, 2 ** 30), at)
    if (count === 0) throw changedWhileRead(file.name)
    at += count
  }
}

/** Up to `length` bytes of the content from `start`, in a new buffer. */
export function readBytes(source: Source, start: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, source.end - start)))
  readRange(source, start, start + bytes.length, bytes)
  return bytes
}

export function changedWhileRead(name: string): OctopusError {
  return new OctopusError(
    'file',
    `${name} changed or was cut short while it was being read. ` +
      'Wait until the other program has finished with it, then open it again.',
    { file: name },
  )
}
