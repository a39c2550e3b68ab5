import { gzipSync } from 'node:zlib'
import { snappyCompress } from 'hyparquet-writer/src/snappy.js'
import { snappyUncompress } from 'hyparquet/src/snappy.js'
import { afterAll, describe, expect, test } from 'vitest'
import { Rooms } from '../../../src-engine/io/typed/rooms.ts'
import { unpack } from '../../../src-engine/io/typed/unpack.ts'
import { seededRandom } from '../../support/tables.js'

const rooms = new Rooms()
afterAll(() => rooms.close())

function unpacked(codec, bytes, size) {
  const at = rooms.get('input', bytes.length)
  rooms.memory.bytes.set(bytes, at)
  return Buffer.from(
    rooms.bytes(unpack(rooms, codec, { at, end: at + bytes.length }, size, 'output').at, size),
  )
}

describe('an LZ4 frame', () => {
  const frame = (...blocks) => Buffer.from(`04224d18404000${blocks.join('')}00000000`, 'hex')
  const stored = '03000080616263'

  test('may refer back to an earlier block, and overlap itself', () => {
    // A match of 4 + 15 + 1 bytes from 3 back, then the literal "!".
    const bytes = unpacked('LZ4_FRAME', frame(stored, '060000000f0300011021'), 24)
    expect(bytes.toString()).toBe('abcabcabcabcabcabcabcab!')
  })

  test('may not point outside itself or have another length', () => {
    expect(() => unpacked('LZ4_FRAME', frame(stored, '03000000000400'), 7)).toThrow('unpacked')
    expect(() => unpacked('LZ4_FRAME', frame(stored), 4)).toThrow('unpacked')
  })
})

/** Noise, runs and repeats at all distances. */
function sampleBytes(seed, length) {
  const random = seededRandom(seed)
  const upTo = (most) => Math.floor(random() ** 3 * most)
  const bytes = Buffer.alloc(length)
  for (let at = 0; at < length;) {
    const distance = random() < 0.5 ? 0 : Math.min(at, 1 + upTo(70_000))
    for (const end = Math.min(length, at + 1 + upTo(300)); at < end; at++) {
      bytes[at] = distance ? bytes[at - distance] : upTo(256)
    }
  }
  return bytes
}

describe('Snappy', () => {
  test.each([1, 7, 60, 61, 300, 65_536, 65_537, 200_000])(
    'agrees with the library on %i bytes',
    (size) => {
      const bytes = sampleBytes(size, size)
      expect(unpacked('SNAPPY', snappyCompress(bytes), size).equals(bytes)).toBe(true)
      const [at, out] = [rooms.get('input', size), rooms.get('output', 2 * size + 32)]
      rooms.memory.bytes.set(bytes, at)
      const work = rooms.get('work', rooms.wasm.SNAPPY_WORK_BYTES.value)
      const back = Buffer.alloc(size)
      snappyUncompress(
        rooms.bytes(out, rooms.wasm.packSnappy(work, at, at + size, out) - out),
        back,
      )
      expect(back.equals(bytes)).toBe(true)
    },
  )

  test('when damaged stays inside its output', () => {
    const random = seededRandom(3)
    const whole = snappyCompress(sampleBytes(1, 2000))
    const beyond = rooms.bytes(rooms.get('output', 1 << 16) + 2000 + 64, 1 << 15).fill(7)
    let refused = 0
    for (let run = 0; run < 500; run++) {
      const bytes = Buffer.from(whole)
      bytes[Math.floor(random() * bytes.length)] = 256 * random()
      try {
        unpacked('SNAPPY', bytes, 2000)
      } catch {
        refused++
      }
    }
    expect(refused).toBeGreaterThan(0)
    expect(beyond.every((byte) => byte === 7)).toBe(true)
  })
})

test('a size that the input could not reach is refused before room is made', () => {
  expect(() => unpacked('ZSTD', Buffer.alloc(10), 2 ** 29)).toThrow('too short')
})

test.each([0, 15, 9599, 9600, 9617, 100_003])(
  'the checksum of %i bytes is that of gzip',
  (size) => {
    const bytes = sampleBytes(size + 1, size)
    const at = rooms.get('input', size + 1) + 1
    rooms.memory.bytes.set(bytes, at)
    expect(rooms.checksum(at, size)).toBe(gzipSync(bytes).subarray(-8).readInt32LE())
  },
)
