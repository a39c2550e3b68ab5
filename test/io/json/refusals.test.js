import { expect, test, vi } from 'vitest'
import { memoryInUse, releaseMemory } from '../../../src-engine/runtime/memory.ts'
import { LIMITS } from '../../../src-engine/io/limits.ts'
import { readContent } from './support.js'

// Smaller limits keep the files small. They hold on this thread only.
vi.mock('../../../src-engine/io/limits.ts', async (original) => ({
  LIMITS: {
    ...(await original()).LIMITS,
    columns: 2000,
    cellBytes: 2 ** 20,
    jsonExpandedRows: 1e5,
  },
}))

const refusal = (text, chunkBytes = 4096) =>
  readContent(text, { threads: 1, chunkBytes }).then(
    () => 'no refusal',
    (error) => error,
  )
const repeated = (count, part) => Array.from({ length: count }, (_, index) => part(index))

test.each([
  ['[\n{"a":1},\n{"a":"me', 3, /cut off at line 3, after .*"me`.*again/],
  ['[{"a":1},\n{"a":2}', 2, /cut off/],
  ['{"rows":[{"a":1}],\n"total":1', 2, /cut off/],
  ['{"a":1}\n{"a":tr', 2, /cut off/],
  ['{"a":1}\n{"a":2\n{"a":3\n', 3, /Expected a comma or "}" but found `{`/],
  ['{"a":1}\n{"a":"x\n{"a":3\n', 2, /Expected a closing quote but found the end of the line/],
  ['[{"a":1},\n]', 2, /Remove the comma/],
  ['{"a":1},\n{"a":2}', 1, /put \[ and \] around/],
  ["{'a':1}", 1, /Use double quotes/],
  ['[\n// note\n1]', 2, /no comments/],
  ['[{"a":None}]', 1, /found `None`.*write null/],
  ['[{"zip":01234}]', 1, /Put the number in quotes/],
  ['[{"a":"C:\\data"}]', 1, /backslash/],
  ['{"meta":[1,,2],"rows":[{"a":1}]}', 1, /Expected a value/],
])('%j is refused at line %i', async (text, line, message) => {
  const error = await refusal(text)
  expect(error).toMatchObject({ name: 'OctopusError', code: 'format', file: 'data.json', line })
  expect(error.message).toMatch(message)
  expect(error.message).toContain('data.json')
})

test.each([
  ['deep arrays', () => '['.repeat(1e6), /nested more than/],
  ['deep objects', () => `${'{"a":'.repeat(1e5)}1${'}'.repeat(1e5)}`, /nested more than/],
  ['deep records', () => `[${'{"a":['.repeat(1e5)}${']}'.repeat(1e5)}]`, /nested more than/],
  [
    'many keys in one object',
    () => `{${repeated(4 * LIMITS.columns, (n) => `"k${n}":1`)}}`,
    /columns/,
  ],
  [
    'a new key on every line',
    () => repeated(LIMITS.columns + 1, (n) => `{"k${n}":1}`).join('\n'),
    /columns/,
  ],
  ['one key many times', () => `[{${repeated(LIMITS.columns + 1, () => '"k":1')}}]`, /columns/],
  ['a long row', () => `[[${repeated(LIMITS.columns + 1, () => 1)}]]`, /columns/],
  ['a long name', () => `[{"${'k'.repeat(LIMITS.jsonNameLength + 1)}":1}]`, /name is longer/],
  ['a large value', () => `[{"a":"${'x'.repeat(LIMITS.cellBytes + 1)}"}]`, /one value is larger/],
  [
    'a large expansion',
    () => `[{"a":[${'{},'.repeat(LIMITS.jsonExpandedRows)}{}]}]`,
    /expands into more/,
  ],
])('refuses %s as past a limit', async (_, make, message) => {
  const error = await refusal(make())
  expect(error).toMatchObject({ name: 'OctopusError', code: 'limit', file: 'data.json' })
  expect(error.message).toMatch(message)
})

test('refuses keys that are data before it spends memory on their columns', async () => {
  const lines = repeated(2 * LIMITS.columns, (n) => `{"k${n}":1}${'\n{}'.repeat(100)}`)
  vi.stubEnv('OCTOPUS_MEMORY_MB', '1')
  const error = await refusal(lines.join('\n'), 400_000)
  vi.unstubAllEnvs()
  expect(error.message).toMatch(/more than 2,000 columns/)
})

test('refuses a short file whose table would not fit in memory', async () => {
  releaseMemory()
  vi.stubEnv('OCTOPUS_MEMORY_MB', String(memoryInUse() / 2 ** 20 + 20))
  const error = await refusal(
    `[{${repeated(1990, (n) => `"k${n}":1`)},"a":[${repeated(1e5, () => '{}')}]}]`,
  )
  vi.unstubAllEnvs()
  expect(error).toMatchObject({
    code: 'limit',
    message: expect.stringContaining('not enough memory'),
  })
})

test('reads the deepest nesting that is allowed', async () => {
  const depth = LIMITS.jsonDepth - 1
  const { table } = await readContent(`[${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}]`)
  expect(table.names).toEqual([repeated(depth, () => 'a').join('_')])
})
