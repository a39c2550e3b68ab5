import { CompressionType, getCompressionCodec, setCompressionCodec } from '@uwdata/flechette'
import { decompressZstd } from 'hyparquet-compressors'
import { requireMemory } from '../../runtime/memory.ts'
import { decodeLz4Frame } from './lz4-frame.ts'

type Decode = (bytes: Uint8Array, length: number) => Uint8Array

const DECODERS: readonly [Parameters<typeof setCompressionCodec>[0], Decode][] = [
  [CompressionType.LZ4_FRAME, decodeLz4Frame],
  [CompressionType.ZSTD, (bytes, length) => decompressZstd(bytes, new Uint8Array(length))],
]

/** Runs `read` with our decoders. The library's are shared with the program that we are part of. */
export function withDecoders<Result>(read: () => Result): Result {
  const earlier = DECODERS.map(([type]) => getCompressionCodec(type))
  for (const [type, decode] of DECODERS) {
    const checked: Decode = (bytes, length) => {
      requireMemory(length)
      return decode(bytes, length)
    }
    setCompressionCodec(type, { decode: checked } as Parameters<typeof setCompressionCodec>[1])
  }
  try {
    return read()
  } finally {
    for (const [index, [type]] of DECODERS.entries()) setCompressionCodec(type, earlier[index]!)
  }
}
