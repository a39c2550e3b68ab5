// Small messy files with their answers, which a model derived from the rules in docs/files.md.
import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { scratchFiles, splits } from '../support/read-files.js'
import { readPlain } from '../support/read-plain.js'

const folder = fileURLToPath(new URL('cases/', import.meta.url))
const names = readdirSync(folder).filter((name) => !name.endsWith('.expected.json'))
const { write } = scratchFiles()

async function check(name, path, split) {
  const expected = JSON.parse(readFileSync(folder + name.replace(/\w+$/, 'expected.json')))
  if (expected.refuses) {
    const error = await readPlain(path, {}, split).catch((thrown) => thrown)
    expect(error).toMatchObject({ name: 'OctopusError', code: 'format', file: path })
    return expect(error.message).toMatch(/line \d/)
  }
  const { names: columns, types, rows, warnings } = await readPlain(path, {}, split)
  const shown = (value, column) =>
    types[column] === 'date' && value !== null ? { date: new Date(value).toISOString() } : value
  expect(columns).toEqual(expected.columns)
  expect(rows.map((row) => row.map(shown))).toEqual(expected.rows)
  if (expected.warns) expect(warnings).not.toEqual([])
}

test('every case is there', () => expect(names.length).toBeGreaterThanOrEqual(73))

describe.each(names)('%s', (name) => {
  test.each(splits)('with $execution.threads threads', (split) => check(name, folder + name, split))

  test.skipIf(name.endsWith('.zip'))('in gzip, under a name that says nothing', () =>
    check(name, write(gzipSync(readFileSync(folder + name)), 'download')),
  )
})
