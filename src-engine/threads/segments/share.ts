import { closeSync, openSync, readSync } from 'node:fs'
import { shareNamedPipe, type NamedPipe } from './named-pipe.ts'
import { bytesOf, Segment } from './segment.ts'

export interface SharedBytes {
  /** Read-only and at the first byte. Put it in a child's `stdio`. */
  readonly fd: number
  readonly name: string
  /** The same bytes as from `shareNamedPipe`, which is called when this is first read. */
  readonly path: string
  close(): void
}

/** Puts a copy of `payload` behind a descriptor. It has no name on disk, so it cannot be left over. */
export function share(payload: string | ArrayBufferView, name: string = 'share'): SharedBytes {
  const bytes = bytesOf(payload)
  const segment = Segment.create(Segment.generateId(), bytes.length)
  try {
    segment.write(bytes)
    const fd = openSync(segment.path, 'r')
    const { length } = bytes
    let open = true
    let pipe: NamedPipe | undefined
    const close = (): void => {
      if (open) closeSync(fd)
      open = false
      pipe?.close()
    }
    const get = (): string => {
      if (!pipe && !open) throw new Error(`The shared bytes "${name}" are closed.`)
      return (pipe ??= shareNamedPipe(contentOf(fd, length), name)).path
    }
    return Object.defineProperty({ fd, name, close }, 'path', { get }) as SharedBytes
  } finally {
    segment.close()
  }
}

/** Leaves the descriptor's position where it is. */
function contentOf(fd: number, length: number): Buffer {
  const bytes = Buffer.alloc(length)
  for (let done = 0, count = 1; done < length && count > 0; done += count)
    count = readSync(fd, bytes, done, Math.min(length - done, 2 ** 30), done)
  return bytes
}
