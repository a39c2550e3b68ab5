// The command and the library under a memory limit, each in a process of its own.
import { spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { beforeAll, expect, test } from 'vitest'
import { stepsOf } from '../support/batches.js'
import { scriptUrl } from '../support/built.js'
import { scratchFolder } from '../support/scratch-folder.js'
import { command, outcomeOf } from './support.js'

const LIMIT = 160
const ROWS = 100_000
const scratch = scratchFolder()
const hashOf = (n) => createHash('sha512').update(`${n}`).digest('hex')
const noteOf = (n) => `note ${hashOf(n).repeat(6)}`
const lines = (count, line) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join('')
/** Elsewhere the allocator may keep what was freed. */
const showsPeak = process.platform === 'linux' && 'growable' in SharedArrayBuffer.prototype

beforeAll(() => {
  const rows = lines(ROWS, (n) => `${n},k${n % 20_000},${noteOf(n)}`)
  writeFileSync(scratch('notes.csv'), `n,key,note\n${rows}`)
  // The peak of `resourceUsage` would start from that of the parent.
  const probe = `const fs = require('node:fs')
    if (${showsPeak} && require('node:worker_threads').isMainThread) process.on('exit', () =>
      fs.writeFileSync('peak', /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status'))[1]))`
  writeFileSync(scratch('peak.cjs'), probe)
})

async function node(args, { staysUnder = true } = {}) {
  const env = { ...process.env, OCTOPUS_MEMORY_MB: `${LIMIT}` }
  const child = spawn(process.execPath, ['-r', './peak.cjs', ...args], { cwd: scratch(''), env })
  const outcome = await outcomeOf(child)
  if (showsPeak && staysUnder)
    expect(Number(readFileSync(scratch('peak'))) / 1024).toBeLessThan(LIMIT)
  return outcome
}

function run(file, steps, options) {
  const recipe = { format: 'octopus-recipe', version: 2, file, steps: stepsOf(...steps) }
  writeFileSync(scratch('steps.octopus'), JSON.stringify(recipe))
  return node([command, 'run', 'steps.octopus', '-o', '-'], options)
}

test('long unique texts go through Parquet and Arrow and back', async () => {
  for (const files of [
    ['notes.csv', 'notes.parquet'],
    ['notes.parquet', 'notes.arrow'],
    ['notes.arrow', 'back.csv'],
  ]) {
    expect(await node([command, 'convert', ...files])).toMatchObject({ status: 0, stderr: '' })
  }
  expect(readFileSync(scratch('back.csv')).equals(readFileSync(scratch('notes.csv')))).toBe(true)
})

test('info counts the distinct values that it can hold, and bounds the others', async () => {
  const { rows, columns } = JSON.parse(
    (await node([command, 'info', 'notes.csv', '--json'])).stdout,
  )
  expect([rows, ...columns.map(({ distinct }) => distinct)]).toEqual([ROWS, ROWS, 20_000, null])
  expect(columns[2].distinctAtLeast).toBeGreaterThan(1000)
  expect(columns[2].distinctAtLeast).toBeLessThanOrEqual(ROWS)
})

test('a step that needs rows which do not fit says which, how large and what to do', async () => {
  const sort = { kind: 'sort', keys: [{ column: 'note', descending: false }] }
  const { status, stdout, stderr } = await run('notes.csv', [sort], { staysUnder: false })
  expect([status, stdout]).toEqual([1, ''])
  expect(stderr).toMatch(
    /Step 1 \(sort\).*About [\d,]+ rows.*take \d+ MB.*160 MB\. Filter the rows/,
  )
})

test('Octopus.read holds only the part that was asked for', async () => {
  const program = `import { Octopus } from ${JSON.stringify(scriptUrl('index'))}
    const part = await Octopus.read('notes.csv', { columns: ['note'], where: 'n % 40000 = 7' })
    console.log(JSON.stringify(part.toArray()))`
  writeFileSync(scratch('part.mjs'), program)
  const expected = [7, 40_007, 80_007].map((n) => ({ note: noteOf(n) }))
  expect(JSON.parse((await node(['part.mjs'])).stdout)).toEqual(expected)
})

test('a file that looks small, and turns out not to fit, is read again in batches', async () => {
  const text = `n,note\n${lines(ROWS, (n) => `${n},${`note ${n} `.padEnd(800, 'x')}`)}`
  writeFileSync(scratch('packed.csv.gz'), gzipSync(text, { level: 1 }))
  const outcome = await node([command, 'convert', 'packed.csv.gz', 'unpacked.csv'], {
    staysUnder: false,
  })
  expect(outcome).toMatchObject({ status: 0, stderr: '' })
  expect(readFileSync(scratch('unpacked.csv'), 'latin1') === text).toBe(true)
})

test('steps that multiply the rows beyond the limit are run again, in ever smaller batches', async () => {
  const tags = Array.from({ length: 10 }, (_, tag) => tag).join(' ')
  writeFileSync(scratch('tags.csv'), `n,tags\n${lines(400_000, (n) => `${n},${tags}`)}`)
  const steps = [
    { kind: 'splitRows', column: 'tags', separator: ' ' },
    { kind: 'addColumn', name: 'a', formula: 'sqrt(n)' },
    { kind: 'addColumn', name: 'b', formula: 'a * a' },
    { kind: 'addColumn', name: 'c', formula: 'sqrt(b)' },
    { kind: 'group', keys: [], aggregates: [{ op: 'count', column: 'c', name: 'count' }] },
  ]
  expect(await run('tags.csv', steps, { staysUnder: false })).toEqual({
    status: 0,
    stdout: 'count\n4000000\n',
    stderr: '',
  })
})
