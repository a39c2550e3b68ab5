import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { Worker } from 'node:worker_threads'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { Octopus } from '../../src-engine/index.ts'
import { allocate, makeRoomFor, memoryInUse, memoryLimit } from '../../src-engine/runtime/memory.ts'
import { scriptUrl } from '../support/built.js'
import { scratchFolder } from '../support/scratch-folder.js'
import { runProgram } from './support.js'

const MEGABYTE = 2 ** 20
const scratch = scratchFolder()

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

/** In megabytes, once every thread has collected. */
function settled() {
  vi.stubEnv('OCTOPUS_MEMORY_MB', String(memoryInUse() / MEGABYTE + 1))
  makeRoomFor(memoryLimit() - 61 * MEGABYTE)
  vi.unstubAllEnvs()
  return memoryInUse() / MEGABYTE
}

const allow = (megabytes) => vi.stubEnv('OCTOPUS_MEMORY_MB', String(settled() + megabytes))

function writeTexts(name, rows) {
  const lines = Array.from({ length: rows }, (_, row) => `${row % 7},text ${row} ${'x'.repeat(90)}`)
  writeFileSync(scratch(name), `a,b\n${lines.join('\n')}\n`)
  return scratch(name)
}

test('counts buffers that are not resident, and never asks for the resident size', () => {
  const resident = vi.spyOn(process.memoryUsage, 'rss')
  allow(250)
  const kept = [allocate(Uint8Array, 100 * MEGABYTE), allocate(Uint8Array, 100 * MEGABYTE)]
  expect(() => allocate(Uint8Array, 100 * MEGABYTE)).toThrow(/not enough memory/)
  expect(kept).toHaveLength(2)
  expect(resident).not.toHaveBeenCalled()
})

test('never refuses for garbage, even if the event loop gets no turn', () => {
  allow(150)
  const lengths = Array.from({ length: 10 }, () => allocate(Uint8Array, 100 * MEGABYTE).length)
  expect(lengths).toEqual(Array(10).fill(100 * MEGABYTE))
})

test('counts what workers made for as long as the table lives', async () => {
  const path = writeTexts('texts.csv', 500_000)
  const frames = [await Octopus.read(path, { workers: 3 })]
  frames.push(await Octopus.read(path, { workers: 3 }), await Octopus.read(path, { workers: 3 }))
  const withAll = settled()
  frames.length = 1
  await new Promise(setImmediate)
  expect(withAll - settled()).toBeGreaterThan(90)
})

test('sees the garbage, the tables and the death of another thread', async () => {
  const worker = new Worker(
    `const { parentPort } = require('node:worker_threads')
     import('${scriptUrl('index')}').then(({ DataFrame }) => {
       const frame = new DataFrame({ n: new Float64Array(2e6).map(Math.random) })
       const copies = (count) => Array.from({ length: count }, () => frame.copy().columns.n)
       globalThis.kept = copies(6)
       copies(12)
       parentPort.on('message', () => {}).postMessage('ready')
     })`,
    { eval: true },
  )
  const before = settled()
  await once(worker, 'message')
  const during = settled() - before
  await worker.terminate()
  expect(during).toBeGreaterThan(60)
  expect(during).toBeLessThan(220)
  expect(settled() - before).toBeLessThan(20)
})

describe.runIf(process.platform === 'linux')('under ulimit -v', () => {
  const read = (path) => `
    let frame
    const code = await outcome(async () => (frame = await Octopus.read('${path}', { workers: 64 })))
    return frame ? frame.query('a = 3').sort('b').groupBy('a', [{ op: 'size' }]).row(0) : code`

  test.each([14, 40])('works with the threads that %i GB of addresses allow', async (gigabytes) => {
    const program = read(writeTexts('few.csv', 140_000))
    const shell = `ulimit -v ${gigabytes * 2 ** 20}`
    expect(await runProgram(scratch('few.mjs'), program, { shell })).toEqual([3, 20_000])
  })

  test('with no room for WebAssembly, the library says so and the command does without', async () => {
    const path = writeTexts('two.csv', 2)
    const shell = `ulimit -v ${4 * 2 ** 20}`
    expect(await runProgram(scratch('none.mjs'), read(path), { shell })).toBe('limit')
    if (!process.allowedNodeEnvironmentFlags.has('--disable-wasm-trap-handler')) return
    const command = [
      process.execPath,
      fileURLToPath(scriptUrl('cli')),
      'convert',
      path,
      scratch('two.json'),
    ]
    execFileSync('sh', ['-c', `${shell}; exec "$@"`, 'sh', ...command])
    expect((await Octopus.read(scratch('two.json'))).rowCount).toBe(2)
  })
})
