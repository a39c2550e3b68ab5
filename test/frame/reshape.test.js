import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { DataFrame, Octopus } from '../../src-engine/index.ts'
import { seededRandom } from '../support/tables.js'

const texts = (...j) => new DataFrame({ j })
const messagesOf = (frame) => frame.warnings.map(({ message }) => message)

test('unpivot steps aside for a default name that is taken, and refuses a chosen one', () => {
  const frame = new DataFrame({ name: ['a'], x: [1], y: [null] })
  expect(frame.unpivot(['x', 'y']).toArray()).toEqual([
    { name: 'a', name_2: 'x', value: 1 },
    { name: 'a', name_2: 'y', value: null },
  ])
  expect(frame.unpivot('x', { name: 'value' }).headers).toEqual(['name', 'y', 'value', 'value_2'])
  expect(frame.head(0).unpivot(['x', 'y']).headers).toEqual(['name', 'name_2', 'value'])
  expect(() => frame.unpivot(['x'], { value: 'y' })).toThrow('Two columns would be called "y"')
  expect(() => frame.unpivot([])).toThrow('at least one')
})

test('transpose names its columns after a header, apart from each other', () => {
  const frame = new DataFrame({ k: ['a', 'a', null], x: [1, 2, 3], y: [4, null, 6] })
  expect(frame.transpose({ header: 'k' }).toArray()).toEqual([
    { column: 'x', a: 1, a_2: 2, '(missing)': 3 },
    { column: 'y', a: 4, a_2: null, '(missing)': 6 },
  ])
  expect([...frame.head(1).transpose()]).toEqual([
    ['k', 'a'],
    ['x', '1'],
    ['y', '4'],
  ])
})

test('splitRows keeps the row of a missing or empty cell', () => {
  const frame = texts(' a ,,b', '', null, ',')
  expect(frame.splitRows('j', ',').col('j').toArray()).toEqual(['a', '', 'b', '', null, '', ''])
  expect(frame.splitRows('j', ',', { skipEmpty: true }).col('j').toArray()).toEqual([
    'a',
    'b',
    '',
    null,
    '',
  ])
  expect(texts('[1,2]', '[]', '', null).splitRows('j').col('j').toArray()).toEqual([
    1,
    2,
    null,
    null,
    null,
  ])
  expect(() => frame.splitRows('j', '')).toThrow('one character or more')
})

test('unpackJson types its columns as the JSON reader does', async () => {
  const lines = [
    '{"n":1,"d":"2024-01-02","z":"2024-01-02T03:00:00Z","mixed":1.50,"o":{"t":"\\u00e9"},"l":[1, 2]}',
    '{"n":null,"big":12345678901234567890,"mixed":"x","o":{},"s":"12","b":true,"b":false}',
  ]
  const folder = mkdtempSync(join(tmpdir(), 'octopus-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, 'a.jsonl'), lines.join('\n'))
  const read = await Octopus.read(join(folder, 'a.jsonl'))
  const unpacked = texts(...lines).unpackJson('j')
  expect(unpacked.headers).toEqual(read.headers.map((name) => `j_${name}`))
  expect(Object.values(unpacked.types)).toEqual(Object.values(read.types))
  expect([...unpacked]).toEqual([...read])
})

test('unpackJson works in place, on the rows that are left, and overwrites no column', () => {
  const j = ['[1,[{"a":2}]]', '{"gone":1}', ...Array(6).fill('[3]')]
  const frame = new DataFrame({ j, j_1: j.map((_, row) => row) }).query('j_1 != 1').unpackJson('j')
  expect(frame.headers).toEqual(['j_1_2', 'j_2', 'j_1'])
  expect([...frame.head(2)]).toEqual([
    [1, '[{"a":2}]', 0],
    [3, null, 2],
  ])
  expect(texts('[1]').head(0).unpackJson('j').headers).toEqual(['j'])
})

test('cells that are not JSON are kept and named', () => {
  const frame = texts('[1]', '[1', '[1] [2]', '[2]\0]', '', 'null')
  const unpacked = frame.unpackJson('j')
  expect(unpacked.col('j').toArray()).toEqual([null, '[1', '[1] [2]', '[2]\0]', null, null])
  expect(unpacked.col('j_1').toArray()).toEqual([1, null, null, null, null, null])
  expect(messagesOf(unpacked)).toEqual([
    '3 cells hold no valid JSON object or array, so they are kept as text in "j": row 2 has "[1".',
  ])
  expect(frame.splitRows('j').col('j').toArray()).toEqual([
    '1',
    '[1',
    '[1] [2]',
    '[2]\0]',
    null,
    null,
  ])
  expect(() => texts(null, 'a,b').splitRows('j')).toThrow(
    'holds no valid JSON array: row 2 has "a,b"',
  )
  expect(() => texts(`[${'0,'.repeat(50_001)}0]`).unpackJson('j')).toThrow('50,000 columns')
})

test('mergeValues replaces all at once, and refuses a value with two targets', () => {
  const frame = texts('a', 'b', null, '__proto__')
  expect(frame.mergeValues('j', { a: 'b', b: 'c' }).col('j').toArray()).toEqual([
    'b',
    'c',
    null,
    '__proto__',
  ])
  expect(frame.col('j').toArray()[0]).toBe('a')
  const twice = ['x', 'y'].map((into) => ({ into, values: ['a'] }))
  expect(() => frame.mergeValues('j', twice)).toThrow('"a" cannot become both "x" and "y"')
})

test.each([
  ['Warner Bros.', 'warner bros', ' WARNER  BROS ', 'Bros, Warner', 'WarnerBros'],
  ['São Paulo', 'Sao Paulo', 'Sa\u0303o Paulo', 'SAO-PAULO'],
  ['Straße', 'STRASSE'],
  ['U.S.A.', 'USA'],
  ["Macy's", 'Macy’s', 'Macys'],
  ['Smith & Sons', 'Smith and Sons'],
  ['Room 1', 'room-1', 'ROOM1', '1 Room'],
  ['Paramount', 'Paramont', 'Paramuont', 'Parammount', 'Paramounr', 'Paramounts'],
  ['Владимир', 'владмир'],
  ['12', ' 12 '],
])('%j is proposed with its other spellings', (into, ...others) => {
  const [cluster, ...rest] = texts(...others, into, into, null, 'other').similarValues('j')
  expect(rest).toEqual([])
  expect(cluster.into).toBe(into)
  expect(cluster.values.toSorted()).toEqual([into, ...others].sort())
})

test.each([
  ['Room 1', 'Room 2', 'Room 12', 'Room 1 2', 'Room 1.2', 'Room -1', 'Room .1', 'Room 01', 'Room'],
  ['Room 1 Floor 2', 'Room 2 Floor 1', 'Floor 1 Room 2'],
  ['Louis XVII', 'Louis XVIII', 'Rocky II', 'Rocky III'],
  ['Alien', 'Aliens', 'Twister', 'Twisted'],
  ['Level sixty', 'Level sixth'],
  ['Model10001', 'Model10002', 'Model 1,000', 'Model 1.000', 'Model 1000'],
  ['1.5', '15', '(15)', '-15', '1-5', '1 5', '', '?', '-'],
  ['A', 'A+', 'A-', 'C', 'C#', 'C++', 'under $5', 'under €5', 'under 5%'],
  ['Iran', 'Iraq', 'Gambia', 'Zambia', 'Class A', 'Class B', 'Austria', 'Australia'],
  ['Oslo to Rome', 'Rome to Oslo', '北京市第一中学', '北京市第二中学'],
  [...Array(9).fill('Iceland'), ...Array(8).fill('Ireland')],
])('%j is not proposed with what only looks like it', (...values) => {
  expect(texts(...values).similarValues('j')).toEqual([])
})

test('slips are found among many values, and nothing else is', () => {
  const random = seededRandom(5)
  const word = () => Array.from({ length: 7 }, () => 'abefghkno'[Math.floor(random() * 9)]).join('')
  const names = Array.from({ length: 20_000 }, () => `${word()} ${word()} ${word()}`)
  const slips = names.slice(0, 300).map((name) => `${name.slice(0, 10)}z${name.slice(11)}`)
  const frame = new DataFrame({ j: [...names, ...slips] })
  const clusters = frame.similarValues('j')
  expect(clusters.map(({ values }) => values)).toEqual(slips.map((slip, at) => [names[at], slip]))
  expect(frame.mergeValues('j', clusters).nunique('j')).toBe(names.length)
})
