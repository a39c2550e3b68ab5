import { constants, openSync } from 'node:fs'
import { open } from 'node:fs/promises'
import type { Readable } from 'node:stream'
import { isMainThread } from 'node:worker_threads'
import { CancelledError, type CancelFlag } from '../../threads/cancel-flag.ts'

/** A flag cannot be waited for beside a stream, so it is looked at this often. */
const CANCEL_MILLISECONDS = 20

/** The stream's bytes. A cancel ends the wait for them, however long the writer stays silent. */
export async function* chunksOfStream(
  stream: Readable,
  cancel: CancelFlag | undefined,
): AsyncGenerator<Buffer> {
  const check = (): unknown => cancel?.cancelled && stream.destroy(new CancelledError())
  const timer = cancel && setInterval(check, CANCEL_MILLISECONDS)
  try {
    for await (const chunk of stream) yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk
  } finally {
    clearInterval(timer)
  }
}

/** On Linux, neither opening nor reading a named pipe ties up a thread that nothing could free. */
export async function openPipe(path: string): Promise<Readable> {
  // A worker would close the socket's descriptor a second time as it ends.
  if (process.platform !== 'linux' || !isMainThread) return (await open(path)).createReadStream()
  const { Socket } = await import('node:net')
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)
  return new Socket({ fd, readable: true, writable: false })
}
