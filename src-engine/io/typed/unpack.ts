import { brotliDecompressSync, gunzipSync } from 'node:zlib'
import { copyMemory } from '../../runtime/copy-memory.ts'
import type { Rooms } from './rooms.ts'

/** Bytes in the memory of some rooms. */
export interface Extent {
  readonly at: number
  readonly end: number
}

interface Codec {
  /** No input unpacks to more than this many times its size. */
  readonly ratio: number
  /** Falsy unless the input fills the output exactly. */
  unpack(rooms: Rooms, input: Extent, output: Extent): number | boolean
}

const LZ4_MAGIC = 0x184d2204
const LZ4_FLAGS = { contentSize: 0x08, blockChecksums: 0x10 }
const LZ4_STORED = 0x80000000

const CODECS: Readonly<Record<string, Codec>> = {
  UNCOMPRESSED: {
    ratio: 1,
    unpack: (rooms, input, output) => put(rooms, bytesOf(rooms, input), output),
  },
  SNAPPY: {
    ratio: 32,
    unpack: ({ wasm }, { at, end }, output) => wasm.unpackSnappy(at, end, output.at, output.end),
  },
  ZSTD: {
    ratio: 1 << 15,
    unpack(rooms, { at, end }, output) {
      const work = rooms.get('zstd', rooms.wasm.ZSTD_WORK_BYTES.value)
      return rooms.wasm.unpackZstd(work, at, end, output.at, output.end)
    },
  },
  GZIP: { ratio: 1032, unpack: throughZlib(gunzipSync) },
  BROTLI: { ratio: 1 << 22, unpack: throughZlib(brotliDecompressSync) },
  LZ4_RAW: { ratio: 255, unpack: unpackLz4Block },
  LZ4: { ratio: 255, unpack: (...all) => unpackHadoopLz4(...all) || unpackLz4Block(...all) },
  LZ4_FRAME: { ratio: 255, unpack: unpackLz4Frame },
}

/** Unpacks `input` into the room for `purpose`. The file says that it comes to `size` bytes. */
export function unpack(
  rooms: Rooms,
  codec: string,
  input: Extent,
  size: number,
  purpose: string,
): Extent {
  if (!Object.hasOwn(CODECS, codec)) throw new Error(`it is compressed with ${codec}`)
  const { ratio, unpack: fill } = CODECS[codec]
  if (!(size <= ratio * (input.end - input.at)))
    throw new Error('a block is too short for its size')
  const at = rooms.get(purpose, size)
  const output = { at, end: at + size }
  if (size > 0 && !fill(rooms, input, output)) throw new Error('a block cannot be unpacked')
  return output
}

function throughZlib(inflate: typeof gunzipSync): Codec['unpack'] {
  return (rooms, input, output) => {
    const size = output.end - output.at
    const options = { maxOutputLength: size, chunkSize: Math.max(1024, size) }
    return put(rooms, inflate(bytesOf(rooms, input), options), output)
  }
}

function unpackLz4Block({ wasm }: Rooms, { at, end }: Extent, output: Extent): boolean {
  return wasm.unpackLz4(at, end, output.at, output.at, output.end) === output.end
}

/** Blocks that each follow their two sizes. Some writers leave those out, under the same name. */
function unpackHadoopLz4({ wasm, memory }: Rooms, { at, end }: Extent, output: Extent): boolean {
  let out = output.at
  while (at + 8 <= end) {
    const stop = out + memory.view.getUint32(at)
    const next = at + 8 + memory.view.getUint32(at + 4)
    if (next > end || stop > output.end) return false
    if (wasm.unpackLz4(at + 8, next, out, out, stop) !== stop) return false
    at = next
    out = stop
  }
  return at === end && out === output.end
}

function unpackLz4Frame({ wasm, memory }: Rooms, { at, end }: Extent, output: Extent): boolean {
  const { view, bytes } = memory
  if (view.getUint32(at, true) !== LZ4_MAGIC) return false
  const flags = bytes[at + 4]
  let out = output.at
  at += flags & LZ4_FLAGS.contentSize ? 15 : 7
  for (let word; at + 4 <= end && (word = view.getUint32(at, true)) !== 0;) {
    const size = word & ~LZ4_STORED
    const next = (at += 4) + size
    if (next > end) return false
    if (!(word & LZ4_STORED)) out = wasm.unpackLz4(at, next, output.at, out, output.end)
    else if (out + size > output.end) return false
    else copyMemory(bytes, at, next, bytes, (out += size) - size)
    if (out === 0) return false
    at = next + (flags & LZ4_FLAGS.blockChecksums ? 4 : 0)
  }
  return out === output.end
}

function bytesOf(rooms: Rooms, { at, end }: Extent): Buffer {
  return rooms.bytes(at, end - at)
}

function put({ memory }: Rooms, bytes: Uint8Array, { at, end }: Extent): boolean {
  if (bytes.length !== end - at) return false
  copyMemory(bytes, 0, bytes.length, memory.bytes, at)
  return true
}
