// What a writer's Arrow schema and pandas' metadata add to the values.
import { writeFileSync } from 'node:fs'
import * as arrow from 'apache-arrow'
import { parquetWriteBuffer } from 'hyparquet-writer'
import { describe, expect, test } from 'vitest'
import { period } from '../../../src-engine/io/typed/pandas.ts'
import { readPlain } from '../../support/read-plain.js'
import { scratchFolder } from '../../support/scratch-folder.js'

const path = scratchFolder()('a.data')
const extension = (name, metadata = '') =>
  new Map([
    ['ARROW:extension:name', name],
    ['ARROW:extension:metadata', metadata],
  ])
const pandas = JSON.stringify({
  index_columns: [{ kind: 'range', name: 'year', start: 2021, stop: 2025, step: 2 }],
})
const fields = [
  new arrow.Field('wait', new arrow.DurationMillisecond(), true),
  new arrow.Field('month', new arrow.Int64(), true, extension('pandas.period', '{"freq": "M"}')),
  new arrow.Field('id', new arrow.FixedSizeBinary(16), true, extension('arrow.uuid')),
]
const data = [
  [1500n, null],
  [648n, -1n],
  [new Uint8Array(16).fill(171), null],
]
const schema = new arrow.Schema(fields, new Map([['pandas', pandas]]))

const WRITERS = {
  arrow() {
    const children = fields.map(({ type }, at) => arrow.vectorFromArray(data[at], type).data[0])
    const batch = new arrow.RecordBatch(
      schema,
      arrow.makeData({ type: new arrow.Struct(fields), length: 2, children }),
    )
    return arrow.tableToIPC(new arrow.Table(batch))
  },
  parquet: () =>
    new Uint8Array(
      parquetWriteBuffer({
        columnData: fields.map(({ name }, at) => ({ name, data: data[at] })),
        schema: [
          { name: 'root', num_children: 3 },
          { name: 'wait', type: 'INT64', repetition_type: 'OPTIONAL' },
          { name: 'month', type: 'INT64', repetition_type: 'OPTIONAL' },
          {
            name: 'id',
            type: 'FIXED_LEN_BYTE_ARRAY',
            type_length: 16,
            repetition_type: 'OPTIONAL',
          },
        ],
        kvMetadata: [
          { key: 'pandas', value: pandas },
          { key: 'ARROW:schema', value: Buffer.from(WRITERS.arrow()).toString('base64') },
        ],
      }),
    ),
}

describe.each(Object.keys(WRITERS))('%s', (format) => {
  const read = async (overrides) => {
    writeFileSync(path, WRITERS[format]())
    return (await readPlain(path, overrides)).columns
  }

  test('follows the notes', async () => {
    expect(await read()).toEqual({
      wait: ['00:00:01.500', null],
      month: ['2024-01', '1969-12'],
      id: ['abababab-abab-abab-abab-abababababab', null],
      year: [2021, 2023],
    })
  })

  test('ignores them under the first rules', async () => {
    expect(await read({ rules: 1 })).toEqual({
      wait: [format === 'arrow' ? '00:00:01.500' : 1500, null],
      month: [648, -1],
      id: [`0x${'ab'.repeat(16)}`, null],
    })
  })
})

// The ordinals are those of pandas.Period('2024-01-05 10:00', freq).
test.each([
  ['Y-DEC', 54, '2024'],
  ['Q-DEC', 216, '2024Q1'],
  ['Q-MAR', 219, '2024Q4'],
  ['W-SUN', 2819, '2024-01-01/2024-01-07'],
  ['W-WED', 2819, '2024-01-04/2024-01-10'],
  ['W-SAT', 2818, '2023-12-31/2024-01-06'],
  ['B', 14091, '2024-01-05'],
  ['D', 19727, '2024-01-05'],
  ['h', 473458, '2024-01-05T10:00:00Z'],
])('a period of %s', (freq, ordinal, text) => {
  expect(period(JSON.stringify({ freq })).text(ordinal)).toBe(text)
})

test('big-endian Arrow is refused', async () => {
  // A message whose schema has one field, the endianness.
  const header =
    '10000000 00000a00 0c000600 05000800 0a000000 00010400 0c000000 00000600 08000400 06000000 01000000 00000000'
  writeFileSync(path, Buffer.from(`ffffffff 30000000 ${header}`.replaceAll(' ', ''), 'hex'))
  await expect(readPlain(path)).rejects.toThrow('is big-endian Arrow')
})
