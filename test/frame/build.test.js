import { mkdirSync, writeFileSync } from 'node:fs'
import { afterEach, expect, test } from 'vitest'
import { DataFrame, Octopus, Series, StringIndexer } from '../../src-engine/index.ts'
import { scratchFolder } from '../support/scratch-folder.js'

const scratch = scratchFolder()

const defaults = structuredClone(DataFrame.opts)
afterEach(() => void Object.assign(DataFrame.opts, structuredClone(defaults)))

function fileOf(name, text) {
  mkdirSync(scratch(name, '..'), { recursive: true })
  writeFileSync(scratch(name), text)
  return scratch(name)
}

test('objects come back as they went in, whatever their keys are called', () => {
  const rows = [
    JSON.parse('{"__proto__": 1, "constructor": "a", "sort": true, "then": null}'),
    JSON.parse('{"__proto__": -0, "constructor": "", "sort": null, "then": 0.1}'),
  ]
  const df = DataFrame.fromObjects(rows)
  expect(df.toArray().map(Object.entries)).toEqual(rows.map(Object.entries))
  expect(Object.keys(df.columns)).toEqual(df.headers)
  expect(df.sort('__proto__').columns.constructor).toEqual(['', 'a'])
  expect(Object.keys(df.with_label({ input: '__proto__' }).metadata.indexers)).toEqual([
    '__proto__',
  ])
})

test('a column takes the type of its values, and mixed values lose nothing', () => {
  const day = new Date('2024-03-01')
  const df = new DataFrame({
    day: [day, undefined],
    big: [1n, 2n ** 60n],
    mixed: [day, 1],
    nested: [{ a: 1 }, NaN],
    whole: new Int16Array([-1, 2]),
  })
  expect([...df]).toEqual([
    [day, '1', '2024-03-01', '{"a":1}', -1],
    [null, '1152921504606846976', '1', null, 2],
  ])
  expect(df.dtypes).toEqual(['date', 's', 's', 's', 'i8'])
  expect([...DataFrame.fromObjects([{ a: 1 }, { b: 2 }])]).toEqual([
    [1, null],
    [null, 2],
  ])
  expect(new DataFrame([[1, 2]]).headers).toEqual(['column_1', 'column_2'])
  expect(DataFrame.fromObjects([]).info()).toEqual({
    rowCount: 0,
    columnCount: 0,
    columns: [],
    memoryUsage: '0.00 MB',
  })
})

test('the constructor takes rowCount and headers, and keeps no link to its input', () => {
  const x = Float64Array.of(1, 2, 3)
  const df = new DataFrame({
    columns: { x, y: ['a', 'b'], z: [] },
    rowCount: 2,
    headers: ['y', 'x'],
  })
  x[0] = 9
  expect(df.toArray()).toEqual([
    { y: 'a', x: 1 },
    { y: 'b', x: 2 },
  ])
  expect(df.columns.x).toEqual(Float64Array.of(1, 2))
  expect(df.columns.x.buffer).toBeInstanceOf(SharedArrayBuffer)
  expect(df.columns.x).toBe(df.columns.x)
  expect(
    new DataFrame({ columns: df.columns, rowCount: df.rowCount, headers: df.headers }).toArray(),
  ).toEqual(df.toArray())
  expect(() => new DataFrame({ x, y: [1] })).toThrow(
    'Column "y" has 1 values, but the table has 3 rows',
  )
  expect(() => new DataFrame({ columns: { x }, headers: ['y'] })).toThrow('The columns are: x')
  expect(() => new DataFrame('flowers')).toThrow('DataFrame.load')
})

test('a Series decodes, masks and slices without copying', () => {
  const indexer = new StringIndexer(['a', 'b'])
  const series = new Series('s', Int32Array.of(1, 0, 1), 'string', indexer, Uint8Array.of(1, 1, 0))
  expect([...series]).toEqual(['b', 'a', null])
  expect(Array.from(series.slice(1, 3))).toEqual(['a', null])
  expect(series.slice(1).indexer).toBe(indexer)
  expect(series.slice(1).data.buffer).toBe(series.data.buffer)
  expect([indexer.encode('b'), indexer.encode('c')]).toEqual([1, null])
  expect([...Series.fromRawBuffer('x', Float64Array.of(1.5, NaN).buffer, 'float64')]).toEqual([
    1.5,
    null,
  ])
  expect([
    ...Series.fromRawBuffer(Int16Array.of(1, 2, 3).buffer, {
      type: 'i16',
      byteOffset: 2,
      length: 1,
    }),
  ]).toEqual([2])
  expect(Series.formatResults([{ group: 1, avg: 2 }], indexer).data).toEqual([
    { group: 'b', avg: 2 },
  ])
  const df = new DataFrame({ series }).with_label([{ input: 'series' }])
  expect([...df.series('series_indexed')]).toEqual(['b', 'a', null])
})

test('datasets are found by name in the folders of the search path', async () => {
  fileOf('sets/deep/zones.json', '[{"a": 0.1}]')
  expect((await DataFrame.load('zones')).headers).toEqual(['zone_id', 'zone', 'central'])
  DataFrame.opts.DATASETS.push(scratch('absent'), scratch('sets'))
  expect(DataFrame.dataSets).toEqual(['zones.json', 'flowers', 'rides', 'zones'])
  expect((await DataFrame.load('zones')).toArray()).toEqual([{ a: 0.1 }])
  await expect(DataFrame.load('iris')).rejects.toThrow('The datasets are: zones.json, flowers')
  DataFrame.opts.FLOAT_PREC = 32
  expect((await DataFrame.load('zones.json')).toArray()).toEqual([{ a: Math.fround(0.1) }])
})

test('nested JSON becomes rows', async () => {
  const path = fileOf(
    'prizes.json',
    '{"prizes": [{"year": "2023", "laureates": [{"id": 1}, {"id": 2}]}]}',
  )
  const rows = [1, 2].map((id) => ({ year: '2023', laureates_id: id }))
  expect((await Octopus.read(path)).toArray()).toEqual(rows)
  expect((await Octopus._readJSON(path)).toArray()).toEqual(rows)
  expect((await Octopus.read(path, { indexerCapacity: 2, useOffsets: false })).rowCount).toBe(2)
  await expect(Octopus.read(path, { indexerCapacity: 1 })).rejects.toMatchObject({ code: 'limit' })
})

test('an option that makes no sense is refused, and an unknown one is reported', async () => {
  const path = fileOf('one.json', '[{"a": 1}]')
  for (const options of [
    { workers: 0 },
    { type: 'xml' },
    { types: { a: 'long' } },
    { skipRows: -1 },
    { signal: true },
  ]) {
    await expect(Octopus.read(path, options)).rejects.toMatchObject({ code: 'argument' })
  }
  expect((await Octopus.read(path, { delimeter: ';' })).warnings).toEqual([
    { code: 'option', message: 'There is no option "delimeter", so it was ignored.' },
  ])
})
