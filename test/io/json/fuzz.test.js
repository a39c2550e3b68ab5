import fc from 'fast-check'
import { expect, test } from 'vitest'
import { OctopusError } from '../../../src-engine/runtime/errors.ts'
import { read, record, scalar, settings, value, writer } from './support.js'

const numRuns = Number(process.env.FUZZ_RUNS ?? 200)

const document = fc.oneof(
  fc
    .tuple(fc.oneof(value, record, fc.array(record, { maxLength: 4 })), writer)
    .map(([json, write]) => write(json)),
  fc
    .array(value, { maxLength: 5 })
    .map((lines) => lines.map((line) => JSON.stringify(line)).join('\n')),
)
const scraps = [
  ...'{}[]",:\\ \n\t\0-+.eE019utfn',
  '',
  '',
  'null',
  '\\u',
  '\\ud800',
  '[[',
  '{"a":',
  '1e999',
  'é',
]
const edit = fc.tuple(
  fc.nat(),
  fc.constantFrom(0, 0, 1, 1, 3, Infinity),
  fc.constantFrom(...scraps),
)

function applyEdits(text, edits) {
  const characters = [...text]
  for (const [place, removed, added] of edits) {
    characters.splice(place % (characters.length + 1), removed, added)
  }
  return characters.join('')
}

function parses(text) {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** Whether the text is one or more values, with space after each that has no closing bracket. */
function isValid(text) {
  if (parses(text)) return true
  for (const { index, 0: found } of text.matchAll(/[\]} \t\r\n]/g)) {
    if (parses(text.slice(0, index + found.length))) return isValid(text.slice(index + 1))
  }
  return false
}

async function outcome(text, options) {
  try {
    return await read(text, options)
  } catch (error) {
    expect(error).toBeInstanceOf(OctopusError)
    expect(error).toMatchObject({ code: 'format', file: 'data.json', line: expect.any(Number) })
    expect(error.message).not.toMatch(/Expected undefined|\n/)
    return { message: error.message }
  }
}

async function expectVerdict(text, options) {
  const divided = await outcome(text, options)
  const isWhole = 'rows' in divided && !divided.codes.includes('json-bad-lines')
  expect(isWhole).toBe(isValid(text))
  expect(divided).toEqual(await outcome(text, { threads: 1 }))
  await outcome(text, { ...options, partial: true })
}

const edits = fc.array(edit, { maxLength: 3 })
const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 7, numRuns })

test('damaged JSON is read exactly when JSON.parse reads it, however it is divided', () =>
  check(document, edits, settings, (whole, damage, options) => {
    const text = applyEdits(whole, damage)
    return expectVerdict(text, options)
  }))

const layout = fc
  .tuple(fc.array(fc.tuple(scalar, scalar), { minLength: 3, maxLength: 4 }), fc.nat(), fc.boolean())
  .map(([rows, choice, isWrapped]) => {
    const columns = ['a', 'b']
    const records = rows.map(([a, b]) => ({ a, b }))
    const [a, b] = [0, 1].map((at) => rows.map((row) => row[at]))
    const keyed = Object.fromEntries(records.map((each, at) => [`k${at}`, each]))
    const layouts = [
      { a: { ...a }, b: { ...b } },
      keyed,
      { count: rows.length, ...keyed },
      { count: rows.length, a, b },
      { columns, index: a, data: rows },
      { meta: { fields: columns.map((name) => ({ name })) }, data: rows },
      { results: [{ series: [{ columns, values: rows }] }] },
      [{ columns, values: rows }],
      [{ page: 1 }, records],
      rows.map((_, at) => ({ id: { $oid: `x${at}` }, at: { $date: { $numberLong: `${at}` } } })),
    ]
    const chosen = layouts[choice % layouts.length]
    return isWrapped ? { ok: true, body: chosen } : chosen
  })

test('so is a damaged table in any layout', () =>
  check(layout, writer, edits, settings, (json, write, damage, options) =>
    expectVerdict(applyEdits(write(json), damage), options),
  ))

test('so is a damaged record after whole ones, which takes the quick way', () =>
  check(record, writer, edits, (json, write, damage) => {
    const text = `[${write(json)},${write(json)},${applyEdits(write(json), damage)}]`
    return expectVerdict(text, { threads: 1, chunkBytes: 1 })
  }))
