import { closeSync, fstatSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import fc from 'fast-check'
import { afterAll } from 'vitest'
import { readValues } from '../../../src-engine/columns/read-value.ts'
import { readJson } from '../../../src-engine/io/json/read-json.ts'

const folder = mkdtempSync(join(tmpdir(), 'octopus-json-'))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

export function fileOf(content, name = 'data.json') {
  const path = join(folder, name)
  writeFileSync(path, content)
  return path
}

/** The reader's own result for a file with this content. */
export async function readContent(content, options = {}) {
  const { name = 'data.json', partial = false, overrides = {}, threads = 2 } = options
  const { cancel, onProgress, previewRows, chunkBytes } = options
  const descriptor = openSync(fileOf(content, name), 'r')
  try {
    const source = { name, descriptor, start: 0, end: fstatSync(descriptor).size, partial }
    const execution = { threads, morselRows: 1 << 16, cancel, onProgress }
    return await readJson(source, { overrides, execution, previewRows, chunkBytes })
  } finally {
    closeSync(descriptor)
  }
}

/** The same as plain arrays. */
export async function read(content, options) {
  const { table, detected, warnings } = await readContent(content, options)
  const columns = table.vectors.map((vector) => readValues(vector))
  return {
    names: table.names,
    types: table.vectors.map(({ type }) => type),
    rows: Array.from({ length: table.rowCount }, (_, row) => columns.map((values) => values[row])),
    detected,
    warnings,
    codes: warnings.map(({ code }) => code),
  }
}

export const settings = fc.record({
  threads: fc.constantFrom(1, 2, 5),
  chunkBytes: fc.constantFrom(1, 3, 7, 25, 64, 65, 200, undefined),
})

const tricky = [
  '"',
  '\\',
  '\\"',
  '{',
  '}',
  '[',
  ']',
  ',',
  ':',
  '\n',
  '/',
  ' ',
  'é',
  '😀',
  '},{"a":',
  '\0',
]
const text = fc.oneof(
  fc.array(fc.constantFrom('x', ...tricky), { maxLength: 5 }).map((parts) => parts.join('')),
  fc.string({ unit: 'grapheme', maxLength: 4 }),
)
const number = fc.oneof(
  fc.integer({ min: -300, max: 300 }),
  fc.integer().map((cents) => cents / 100),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
)
const date = fc
  .tuple(fc.integer({ min: -2e12, max: 4e12 }), fc.constantFrom(10, 24))
  .map(([time, length]) => new Date(time).toISOString().slice(0, length))

export const scalar = fc.oneof(text, number, date, fc.boolean(), fc.constant(null))

/** Few keys, so that records share them; some keep to one type, so that not every column is text. */
function objectOf(value) {
  const member = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.tuple(fc.constantFrom('a', 'b', 'ab', '__proto__', 'k"\\é'), value),
    },
    fc.tuple(fc.constant('a long key for a number'), number),
    fc.tuple(fc.constant('when'), date),
    fc.tuple(fc.constant('ok'), fc.boolean()),
  )
  return fc.array(member, { maxLength: 5 }).map((members) => Object.fromEntries(members))
}

function valueOf(depth) {
  if (depth === 0) return scalar
  const inner = valueOf(depth - 1)
  const objects = fc.array(objectOf(inner), { maxLength: 3 })
  return fc.oneof(scalar, objectOf(inner), objects, fc.array(inner, { maxLength: 3 }))
}

export const value = valueOf(2)
export const record = objectOf(valueOf(3))

/** Ways in which programs write the same value. */
export const writer = fc.constantFrom(
  (json) => JSON.stringify(json),
  (json) => JSON.stringify(json, null, 2),
  (json) => JSON.stringify(json, null, '\t').replaceAll('\n', '\r\n'),
  (json) =>
    JSON.stringify(json)
      .replaceAll('/', '\\/')
      .replace(
        /[\u0080-\uffff]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
      ),
)
