// What the readers of xlsx, Parquet and Arrow have in common.
import { readFileSync, writeFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { writeTable } from '../../../src-engine/io/write-table.ts'
import { CancelFlag } from '../../../src-engine/threads/cancel-flag.ts'
import { awkwardTables, forTables, plainFrom } from '../../support/awkward-tables.js'
import { readPlain } from '../../support/read-plain.js'
import { scratchFolder } from '../../support/scratch-folder.js'
import { seededRandom, tableOf } from '../../support/tables.js'

const scratch = scratchFolder()
const execution = { threads: 1, morselRows: 256 }
const sample = (length) => {
  const column = (value) => Array.from({ length }, (_, row) => value(row))
  return plainFrom({
    n: column((row) => (row % 5 === 4 ? null : row / 7)),
    text: column((row) => `\ufeffrow ${row}`),
    kind: column((row) => 'abc'[row % 3]),
    at: column((row) => new Date(row * 1e9)),
  })
}

describe.each(['xlsx', 'parquet', 'arrow'])('%s', (format) => {
  const path = scratch(`sample.${format}`)
  const plain = sample(3000)
  beforeAll(() => writeTable(tableOf(plain), path, {}, execution))

  test('is recognised by its content, also gzipped, and reports progress', async () => {
    const disguised = scratch(`${format}.csv.gz`)
    await writeTable(tableOf(plain), disguised, { format }, execution)
    const shares = []
    const request = { execution: { ...execution, onProgress: (share) => shares.push(share) } }
    const read = await readPlain(disguised, {}, request)
    expect(read.detected).toMatchObject({ type: format, compression: 'gzip' })
    expect(read.rows).toEqual(plain.rows)
    expect(shares.length).toBeGreaterThan(2)
    expect(shares).toEqual(shares.toSorted((a, b) => a - b))
  })

  test('previews its first rows', async () => {
    const { rows } = await readPlain(path, {}, { previewRows: 20 })
    expect(rows).toEqual(plain.rows.slice(0, 20))
  })

  test('stops when cancelled', async () => {
    const cancel = new CancelFlag()
    const request = { execution: { ...execution, cancel, onProgress: () => cancel.cancel() } }
    await expect(readPlain(path, {}, request)).rejects.toMatchObject({ name: 'AbortError' })
  })

  test('takes types, and names a column that is not there', async () => {
    const { rows } = await readPlain(path, { types: 'text' }, { previewRows: 8 })
    expect(rows[7]).toEqual(['1', '\ufeffrow 7', 'b', '1970-03-23T00:26:40Z'])
    expect((await readPlain(path, { types: { m: 'text' } })).codes).toEqual(['unknown-column'])
  })

  test('when damaged gives a table or a clear error, and an error when cut off', async () => {
    const damaged = scratch(`damaged.${format}`)
    await writeTable(tableOf(sample(12)), damaged, {}, execution)
    const whole = readFileSync(damaged)
    const random = seededRandom(5)
    const failure = (bytes) => {
      writeFileSync(damaged, bytes)
      return readPlain(damaged).then(
        () => undefined,
        (error) => error,
      )
    }
    const clear = { name: 'OctopusError', message: expect.stringContaining(damaged) }
    for (let run = 0; run < 60 * (process.env.OCTOPUS_TEST_FACTOR ?? 1); run++) {
      const place = 8 + Math.floor(random() * (whole.length - 8))
      if (run % 10 === 0) expect(await failure(whole.subarray(0, place))).toMatchObject(clear)
      const changed = Buffer.from(whole)
      changed[place] = Math.floor(random() * 256)
      const error = await failure(changed)
      if (error) expect(error).toMatchObject(clear)
    }
  })

  test('reads back as it was written', () =>
    forTables(awkwardTables(), 30, async ({ names, types, rows }, table, execution) => {
      const written = scratch(`written.${format}`)
      await writeTable(table, written, {}, execution)
      const read = await readPlain(written, {}, { execution })
      expect([read.names, read.codes]).toEqual([names, []])
      // A sheet has no column types. They show in its cells, which are text for these values.
      const isCell = (value, type) =>
        value !== null &&
        Math.abs(value) !== Infinity &&
        (type !== 'date' || value >= Date.UTC(1900, 2))
      const isLongId = (value) => Number.isInteger(value) && Math.abs(value) >= 1e15
      const shown =
        !rows.flat().some(isLongId) &&
        types.every((type, column) => rows.some((row) => isCell(row[column], type)))
      const chosen = { types: Object.fromEntries(names.map((name, i) => [name, types[i]])) }
      const typed = format !== 'xlsx' || shown ? read : await readPlain(written, chosen)
      expect([typed.types, typed.rows]).toEqual([types, rows])
    }))
})
