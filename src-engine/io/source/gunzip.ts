import { pipeline, Readable } from 'node:stream'
import { MessageChannel } from 'node:worker_threads'
import { constants, createGunzip } from 'node:zlib'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { unpackLimit } from '../limits.ts'
import type { Source } from '../read-options.ts'
import { blocksOf } from './blocks.ts'

/** With smaller ones, the system spends longer on handing out memory. */
const CHUNK_BYTES = 4 << 20

/** The unpacked bytes of a gzip file, refused as soon as they pass the limits. */
export async function* gunzip(
  source: Source,
  execution: Execution,
  chunkBytes: number = CHUNK_BYTES,
): AsyncGenerator<Buffer> {
  const { name } = source
  const stream = createGunzip({ chunkSize: Math.max(constants.Z_MIN_CHUNK, chunkBytes) })
  // A failure of either stream ends the loop below.
  pipeline(Readable.from(blocksOf(source, execution), { highWaterMark: 1 }), stream, () => {})
  const limit = unpackLimit(source.end)
  let size = 0
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > limit) {
        const megabytes = Math.floor(limit / 2 ** 20).toLocaleString('en-US')
        const message =
          `${name} unpacks to more than ${megabytes} MB, the limit for a compressed file of its ` +
          'size. If you trust it, unpack it yourself and open the result.'
        throw new OctopusError('limit', message, { file: name })
      }
      yield chunk
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    if (!code?.startsWith('Z_')) throw error
    throw new OctopusError(
      'format',
      `${name} is a damaged or cut-off gzip file (${message}, after ` +
        `${size.toLocaleString('en-US')} unpacked bytes). Download or compress it again.`,
      { file: name },
    )
  }
}

/**
 * For a consumer of `gunzip` that keeps no chunk. Left to the collector, the chunks would cost many
 * collections and a fresh page for every byte.
 */
export async function* freedAfterUse(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  // What is sent to a closed port is freed at once.
  const { port1: bin } = new MessageChannel()
  bin.close()
  for await (const chunk of chunks) {
    yield chunk
    const buffer = chunk.buffer as ArrayBuffer
    const isSpent = chunk.byteOffset + chunk.length === buffer.byteLength
    if (isSpent && buffer.byteLength >= CHUNK_BYTES) bin.postMessage(undefined, [buffer])
  }
}
