import { writeFileSync } from 'node:fs'
import * as arrow from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { awkwardTables, forTables } from '../../support/awkward-tables.js'
import { readPlain } from '../../support/read-plain.js'
import { scratchFolder } from '../../support/scratch-folder.js'

const path = scratchFolder()('a.arrow')
const { vectorFromArray } = arrow

describe.each(['file', 'stream'])('a %s by apache-arrow', (format) => {
  function read(table, request) {
    writeFileSync(path, arrow.tableToIPC(table, format))
    return readPlain(path, {}, request)
  }

  test('gives the same table, from several batches', () =>
    forTables(awkwardTables(), 30, async ({ types, rows }, _table, execution) => {
      const kinds = {
        number: arrow.Float64,
        text: arrow.Utf8,
        date: arrow.TimestampMillisecond,
        boolean: arrow.Bool,
      }
      const vectors = types.map((type, column) => {
        const part = (from, to) =>
          vectorFromArray(
            rows.slice(from, to).map((row) => row[column]),
            new kinds[type](),
          )
        return [`c${column}`, rows.length > 3 ? part(0, 3).concat(part(3)) : part(0)]
      })
      const result = await read(new arrow.Table(Object.fromEntries(vectors)), { execution })
      expect([result.types, result.rows]).toEqual([types, rows])
    }))

  test('gives each type its nearest', async () => {
    const field = (name, type) => new arrow.Field(name, type, true)
    const one = (value, type) => vectorFromArray([value, null], type)
    const { columns, codes } = await read(
      new arrow.Table({
        int: one(-5, new arrow.Int8()),
        long: one(2n ** 40n, new arrow.Int64()),
        huge: one(2n ** 64n - 1n, new arrow.Uint64()),
        half: one(1.5, new arrow.Float16()),
        day: one(new Date('1969-12-30'), new arrow.DateDay()),
        nanos: one(1500, new arrow.TimestampNanosecond()),
        time: one(3661, new arrow.TimeSecond()),
        large: one('é', new arrow.LargeUtf8()),
        bytes: one(Uint8Array.of(255), new arrow.Binary()),
        coded: one('x', new arrow.Dictionary(new arrow.Utf8(), new arrow.Int16())),
        list: one(['a', null], new arrow.List(field('item', new arrow.Utf8()))),
        point: one({ x: 1 }, new arrow.Struct([field('x', new arrow.Int32())])),
        none: one(null, new arrow.Null()),
      }),
    )
    const firsts = {
      int: -5,
      long: 2 ** 40,
      huge: '18446744073709551615',
      half: 1.5,
      day: Date.UTC(1969, 11, 30),
      nanos: 1500,
      time: '01:01:01',
      large: 'é',
      bytes: '0xff',
      coded: 'x',
      list: '["a",null]',
      point_x: 1,
      none: null,
    }
    expect(Object.entries(columns)).toEqual(
      Object.entries(firsts).map(([name, value]) => [name, [value, null]]),
    )
    expect(codes).toEqual(['large-numbers'])
  })
})

// Streams that pyarrow wrote of one column, with 'octopus' and null ten times over.
test.each([
  [
    'lz4',
    `/////3AAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAEAAAAUAAAAEAAUAAgABgAH
    AAwAAAAQABAAAAAAAAEFEAAAABgAAAAEAAAAAAAAAAEAAABhAAAABAAEAAQAAAAAAAAA/////6gAAAAUAAAAAAAAAAwA
    GAAGAAUACAAMAAwAAAAAAwQAHAAAAJgAAAAAAAAAAAAAAAwAHAAQAAQACAAMAAwAAABYAAAAHAAAABQAAAAUAAAAAAAA
    AAAAAAAEAAQABAAAAAMAAAAAAAAAAAAAACIAAAAAAAAAKAAAAAAAAABIAAAAAAAAAHAAAAAAAAAAKAAAAAAAAAAAAAAA
    AQAAABQAAAAAAAAACgAAAAAAAAAZAAAAAAAAAAQiTRhgQIILAAAAH1UBAABQVVVVVVUAAAAAAAAAAAAAVAAAAAAAAAAE
    Ik0YYECCMQAAAFMAAAAABwQAEw4EABMVBAATHAQAEyMEABMqBAATMQQAEzgEABM/BACARgAAAEYAAAAAAAAAgAAAAAAA
    AAAEIk0YYECCEQAAAH9vY3RvcHVzBwBhUHB1c29jAAAAAP////8AAAAA`,
  ],
  [
    'zstd',
    `/////3AAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAEAAAAUAAAAEAAUAAgABgAH
    AAwAAAAQABAAAAAAAAEFEAAAABgAAAAEAAAAAAAAAAEAAABhAAAABAAEAAQAAAAAAAAA/////7AAAAAUAAAAAAAAAAwA
    GAAGAAUACAAMAAwAAAAAAwQAHAAAAHgAAAAAAAAAAAAAAAwAHgAQAAQACAAMAAwAAABgAAAAJAAAABgAAAAUAAAAAAAA
    AAAAAAAAAAYACAAHAAYAAAAAAAABAwAAAAAAAAAAAAAAGQAAAAAAAAAgAAAAAAAAADYAAAAAAAAAWAAAAAAAAAAfAAAA
    AAAAAAAAAAABAAAAFAAAAAAAAAAKAAAAAAAAABkAAAAAAAAAKLUv/SAZRQAAEFVVAQA1wAIAAAAAAAAAVAAAAAAAAAAo
    tS/9IFQtAQCoAAAAAAcOFRwjKjE4P0YAAABGAAAACQQEQMABBgQcYEDA3WkBAACAAAAAAAAAACi1L/0ggHUAADhvY3Rv
    cHVzAQBWaTECAP////8AAAAA`,
  ],
])('buffers compressed with %s', async (_, base64) => {
  writeFileSync(path, Buffer.from(base64, 'base64'))
  const a = Array.from({ length: 20 }, (_, row) => (row % 2 ? null : 'octopus'))
  expect((await readPlain(path)).columns).toEqual({ a })
})
