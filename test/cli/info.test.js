import { expect, test } from 'vitest'
import { folderWith } from './support.js'

const FILE = JSON.stringify([
  { n: 1, day: '2024-03-01', ok: true, 'no\x1bte': '\x1b[2Jclear', none: null },
  { n: 4, day: '2024-01-02', ok: true, 'no\x1bte': 'x'.repeat(100) },
  { n: null, day: '2024-03-01', ok: false },
])

test('--json profiles each type of column', async () => {
  const { stdout } = await folderWith({ 'in.json': FILE }).run('info', 'in.json', '--json')
  const { columns, ...rest } = JSON.parse(stdout)
  expect(rest).toEqual({
    file: 'in.json',
    rows: 3,
    detected: { type: 'json', layout: 'records', encoding: 'utf-8' },
    warnings: [],
  })
  expect(Object.keys(columns[0])).toEqual([
    'name',
    'type',
    'missing',
    'distinct',
    'min',
    'max',
    'mean',
  ])
  expect(columns.map(Object.values)).toEqual([
    ['n', 'number', 1, 2, 1, 4, 2.5],
    ['day', 'date', 0, 2, '2024-01-02', '2024-03-01', null],
    ['ok', 'boolean', 0, 2, false, true, null],
    ['no\x1bte', 'text', 1, 2, '\x1b[2Jclear', 'x'.repeat(100), null],
    ['none', 'text', 3, 0, null, null, null],
  ])
})

test("a file's text is shortened, and cannot steer the terminal", async () => {
  const { stdout } = await folderWith({ 'in.json': FILE }).run('info', 'in.json')
  expect(stdout).toMatch(/^no\\x1Bte +text +1 +2 +\\x1B\[2Jclear +x{23}…$/im)
  expect(stdout).not.toContain('\x1b')
})

test('a table without rows has a profile too', async () => {
  const outcome = await folderWith({ 'in.json': '{"a":[]}' }).run('info', 'in.json')
  expect(outcome).toMatchObject({ status: 0, stdout: expect.stringMatching(/^a +text +0 +0$/m) })
})

test('a mean keeps every digit before the point', async () => {
  const { stdout } = await folderWith({ 'a.csv': 'n\n12345670\n12345672\n' }).run('info', 'a.csv')
  expect(stdout).toContain('12345671')
})
