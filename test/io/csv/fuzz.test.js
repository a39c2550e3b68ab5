import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { scratchFiles, splits } from '../../support/read-files.js'
import { seededRandom } from '../../support/tables.js'

const RUNS = Number(process.env.FUZZ_RUNS ?? 400)
const folder = new URL('../cases/', import.meta.url)
const seeds = readdirSync(folder)
  .filter((name) => /\.(csv|tsv|txt|md)$/.test(name))
  .map((name) => readFileSync(new URL(name, folder)).subarray(0, 400))
const SCRAPS = [
  '"',
  '""',
  '\\"',
  ',',
  ';',
  '\t',
  '|',
  '\n',
  '\r',
  '\r\n',
  ' ',
  '\0',
  '\xff',
  '\xc3',
  '.',
  '-',
  '0',
  '$',
  '%',
  'NA',
  '/',
  '1e9',
  '\n\n',
  ',,,,,',
  '   ',
  '#',
  "'",
  '\n---|---\n',
  '="',
]

const { read } = scratchFiles()
const random = seededRandom(Number(process.env.FUZZ_SEED ?? 1))
const upTo = (limit) => Math.floor(random() * limit)
const pick = (items) => items[upTo(items.length)]

function damaged() {
  let text = random() < 0.2 ? '' : pick(seeds).toString('latin1')
  for (let edits = 1 + upTo(text ? 6 : 40); edits > 0; edits--) {
    const at = upTo(text.length + 1)
    text = text.slice(0, at) + pick(SCRAPS) + text.slice(at + (random() < 0.3 ? upTo(20) : 0))
  }
  return Buffer.from(text, 'latin1')
}

/** The table, or the message of a clear error. Anything else is thrown. */
async function outcome(bytes, overrides, split) {
  try {
    const { names, types, rows, warnings } = await read(bytes, overrides, split)
    return {
      names,
      types,
      rows,
      warnings: warnings.filter(({ code }) => !/mixed-types|spoiling-line/.test(code)),
    }
  } catch (error) {
    if (error.name !== 'OctopusError') throw error
    return error.message
  }
}

test('damaged text gives a table or a clear error, the same however it is split', async () => {
  const choices = [
    {},
    {},
    {},
    { types: 'text' },
    { header: false },
    { quote: '' },
    { delimiter: ',,' },
    { delimiter: ' ' },
    { split: 'spaces' },
    { split: 'fixed' },
    { split: 'drawn' },
    { widths: [3, 1, 5] },
    { rules: 1 },
  ]
  let tables = 0
  for (let run = 0; run < RUNS; run++) {
    const bytes = damaged()
    const overrides = pick(choices)
    const whole = await outcome(bytes, overrides, splits[0])
    const split = { ...pick(splits), chunkBytes: 1 + upTo(60) }
    const label = JSON.stringify([bytes.toString('latin1'), overrides, split.chunkBytes])
    expect(await outcome(bytes, overrides, split), label).toEqual(whole)
    if (whole.rows) tables++
  }
  expect(tables).toBeGreaterThan(RUNS / 2)
}, 600_000)
