import { closeSync, openSync, writeFileSync } from 'node:fs'
import iconv from 'iconv-lite'
import { expect, onTestFinished, test } from 'vitest'
import { decode } from '../../../src-engine/io/source/decode.ts'
import { BLOCK_BYTES } from '../../../src-engine/io/source/decode-block.ts'
import { readBytes } from '../../../src-engine/io/source/read-range.ts'
import { scratchFiles } from '../../support/read-files.js'
import { seededRandom } from '../../support/tables.js'

const { read, write } = scratchFiles()

function viewOf(bytes, encoding, name = write(bytes)) {
  const descriptor = openSync(name, 'r')
  onTestFinished(() => closeSync(descriptor))
  const source = { name, descriptor, start: 0, end: bytes.length, partial: false }
  return decode(source, encoding, { execution: { threads: 2 } })
}

async function expectAsLibrary(bytes, encoding) {
  const text = iconv.decode(bytes, encoding)
  const expected = Buffer.from(text)
  const { source, replaced, firstReplaced } = await viewOf(bytes, encoding)
  expect(readBytes(source, 0, Infinity).equals(expected)).toBe(true)
  expect(replaced).toBe(expected.toString().split('\ufffd').length - 1)
  expect(firstReplaced).toBe(expected.indexOf('\ufffd'))
  const random = seededRandom(3)
  for (let round = 0; round < 30; round++) {
    const start = Math.floor(random() * expected.length)
    const length = Math.floor(random() ** 4 * 3 * BLOCK_BYTES)
    expect(readBytes(source, start, length).equals(expected.subarray(start, start + length))).toBe(
      true,
    )
  }
}

test.for(['windows-1252', 'windows-1251', 'koi8-r', 'cp437', 'latin1', 'ascii', 'windows-874'])(
  'any part of random bytes in %s is what iconv-lite gives',
  async (encoding) => {
    const random = seededRandom(1)
    for (const [length, foreign] of [
      [1, 1],
      [BLOCK_BYTES, 1],
      [3 * BLOCK_BYTES + 5, 0.05],
    ]) {
      const byte = () => random() * 128 + (random() < foreign ? 128 : 0)
      await expectAsLibrary(Buffer.from(Array.from({ length }, byte)), encoding)
    }
  },
)

test.for(['utf-16le', 'utf-16be'])(
  '%s keeps a pair that lies across two blocks',
  async (encoding) => {
    const random = seededRandom(2)
    const parts = [
      'plain words, more than eight',
      'é',
      '玄',
      '🐙',
      '\u{10ffff}',
      '\ud83d',
      '\udc19',
    ]
    const mixed = Array.from({ length: 20_000 }, () => parts[Math.floor(random() * parts.length)])
    const filler = 'a'.repeat(BLOCK_BYTES / 2 - 1)
    for (const text of [
      mixed.join(''),
      `${filler}🐙`,
      `${filler}\ud83dx`,
      `${filler}a\udc19`,
      '\ufeffa',
    ]) {
      await expectAsLibrary(iconv.encode(text, encoding), encoding)
    }
    await expectAsLibrary(Buffer.concat([iconv.encode('odd', encoding), Buffer.of(65)]), encoding)
  },
)

test('a file that changes after it was measured is refused', async () => {
  const name = write('aaaa')
  const { source } = await viewOf(Buffer.from('aaaa'), 'windows-1252', name)
  writeFileSync(name, Buffer.from('aaäa', 'latin1'))
  expect(() => readBytes(source, 0, 4)).toThrow(/changed/)
})

test.for(['windows-1252', 'utf-16le'])(
  'a table of many blocks in %s, and its preview',
  async (encoding) => {
    const names = Array.from({ length: 420_000 }, (_, row) => `Größe ${row % 977} für 5 €`)
    const bytes = iconv.encode(`n;name\n${names.map((name) => `1;${name}\n`).join('')}`, encoding)
    const { columns, detected } = await read(
      bytes,
      {},
      { execution: { threads: 3, morselRows: 65_536 } },
    )
    expect(detected.encoding).toBe(encoding)
    expect(columns.name.join()).toBe(names.join())
    expect((await read(bytes, {}, { previewRows: 3 })).columns.name).toEqual(names.slice(0, 3))
  },
)
