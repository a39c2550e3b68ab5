import { closeSync, openSync } from 'node:fs'
import { bytesOf, Segment } from './segment.ts'

export interface SharedBytes {
  /** Read-only and at the first byte. Put it in a child's `stdio`. */
  readonly fd: number
  readonly name: string
  close(): void
}

/** Puts a copy of `payload` behind a descriptor. It has no name on disk, so it cannot be left over. */
export function share(payload: string | ArrayBufferView, name: string = 'share'): SharedBytes {
  const bytes = bytesOf(payload)
  const segment = Segment.create(Segment.generateId(), bytes.length)
  try {
    segment.write(bytes)
    const fd = openSync(segment.path, 'r')
    let open = true
    const close = (): void => {
      if (open) closeSync(fd)
      open = false
    }
    return { fd, name, close }
  } finally {
    segment.close()
  }
}
