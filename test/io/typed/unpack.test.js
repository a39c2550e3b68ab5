import { afterAll, describe, expect, test } from 'vitest'
import { Rooms } from '../../../src-engine/io/typed/rooms.ts'
import { unpack } from '../../../src-engine/io/typed/unpack.ts'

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
