// Files whose plainest reading is not the one that was meant.
import { describe, expect, test } from 'vitest'
import { Octopus } from '../../../src-engine/index.ts'
import { scratchFiles } from '../../support/read-files.js'

const { write } = scratchFiles()
const open = async (text, options, name = 'data.json') =>
  Octopus.read(await write(text, name), options)
const codes = ({ warnings }) => warnings.map(({ code }) => code)

describe("pandas' default with another index", () => {
  test('a filtered frame keeps its columns', async () => {
    const frame = await open('{"n":{"0":1,"2":null,"5":3},"s":{"0":"a","2":"b","5":"c"}}')
    expect(frame.headers).toEqual(['index', 'n', 's'])
    expect(frame.toArray().map(({ n }) => n)).toEqual([1, null, 3])
  })

  test('so does a sorted one', async () => {
    const frame = await open('{"a":{"1":5,"0":6},"b":{"1":7,"0":8},"c":{"1":9,"0":0}}')
    expect(frame.headers).toEqual(['index', 'a', 'b', 'c'])
  })

  test('one of nothing but numbers is offered, and any layout can be chosen', async () => {
    const column = { x: 1, y: 2, z: 3 }
    const text = JSON.stringify({ ok: true, data: { a: column, b: column, c: column } })
    const { overrides } = (await open(text)).warnings.find(
      ({ code }) => code === 'json-layout-guessed',
    )
    expect((await open(text, overrides)).headers).toEqual(['index', 'a', 'b', 'c'])
    expect((await open(text, { jsonLayout: 'keyed' })).headers).toEqual(['key', 'x', 'y', 'z'])
    expect((await open(text, { jsonLayout: 'object' })).rowCount).toBe(1)
    await expect(open('{"a":1}', { jsonLayout: 'indexed' })).rejects.toThrow('no object of columns')
  })

  test.each([
    ['years', { 2020: 1, 2021: 2, 2022: 3 }],
    ['fields', { x: 1, y: 'a', z: true }],
  ])('records of %s stay rows', async (_, record) => {
    const frame = await open(JSON.stringify({ a: record, b: record, c: record }))
    expect(frame.toArray()).toEqual(['a', 'b', 'c'].map((key) => ({ key, ...record })))
  })
})

describe('one row with hundreds of columns', () => {
  const pairs = Array.from({ length: 300 }, (_, value) => ({ key: `c${value}`, value }))
  const rates = Object.fromEntries(pairs.map(({ key, value }) => [key, value]))

  test.each([
    ['under a wrapper', { base: 'x', rates }, ['json-left-out']],
    ['at the top', rates, []],
  ])('offers a row for each entry %s', async (_, document, left) => {
    const text = JSON.stringify(document)
    const { rowCount, warnings } = await open(text)
    expect([rowCount, warnings[0].code]).toEqual([1, 'one-row'])
    const again = await open(text, warnings[0].overrides)
    expect([again.toArray(), codes(again)]).toEqual([pairs, left])
    expect(codes(await open(text, { rules: 1 }))).toEqual([])
  })

  test('is pointed out in delimited text, unless there are more rows', async () => {
    const line = `${pairs.map(({ value }) => value + 0.5)}\n`
    expect(codes(await open(line, {}, 'list.csv'))).toEqual(['one-row'])
    expect(codes(await open(line + line, {}, 'list.csv'))).toEqual([])
  })

  test.each([
    [
      'a list',
      pairs.map(({ value }) => value).join(),
      pairs.map(({ value }) => ({ column_1: value })),
    ],
    ['other line ends', ['key,value', ...pairs.map(Object.values)].join('\\n'), pairs],
  ])('offers %s in delimited text', async (_, text, rows) => {
    const [{ overrides }] = (await open(text, {}, 'list.csv')).warnings
    expect((await open(text, overrides, 'list.csv')).toArray()).toEqual(rows)
  })
})

test('JSON Lines may start with a bad line', async () => {
  const text = 'Starting\n{"a":1}\n{"a":2}\n'
  const frame = await open(text, {}, 'log.jsonl')
  expect([frame.toArray(), codes(frame)]).toEqual([[{ a: 1 }, { a: 2 }], ['json-bad-lines']])
  expect((await open(text, { rules: 1 }, 'log.jsonl')).headers).toEqual(['Starting'])
})

test('a shorter list that is named as the rows is offered', async () => {
  const text = '{"results":[{"id":1}],"links":[{"rel":"self"},{"rel":"next"}]}'
  const [{ overrides }] = (await open(text)).warnings
  const again = await open(text, overrides)
  expect([again.toArray(), again.warnings[0].overrides]).toEqual([[{ id: 1 }], undefined])
})
