// The engine's own pool, with its worker terminated at one moment of a call after another.
import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readNumbers } from '../../src-engine/columns/read-batch.ts'
import { readTable } from '../../src-engine/io/read-table.ts'
import { vectorFromNumbers } from '../../src-engine/kernels/build-vector.ts'
import { sortPositions } from '../../src-engine/kernels/sort/sort.ts'
import { pool } from '../../src-engine/runtime/pool.ts'
import { scratchFolder } from '../support/scratch-folder.js'
import { range } from './support.js'

const ROWS = 150_000
const execution = { threads: 2, morselRows: 1024 }
const scratch = scratchFolder()
/** The numbers below `count`, shuffled. */
const shuffled = (count) => Float64Array.from(range(count), (row) => (row * 7919) % count)
const nothing = new Int32Array(new SharedArrayBuffer(4))

let worker
process.on('worker', (started) => (worker = started))

/** Goes on until two kills have struck inside a morsel. `call` returns whether its answer is right. */
async function expectToSurviveKills(call) {
  let struck = 0
  for (let round = 0; struck < 2; round++) {
    await pool.submit(() => 'ready')
    let moment = 0.05 + 0.8 * ((0.618 * round) % 1)
    const onProgress = (share) => {
      if (share < moment) return
      moment = Infinity
      // On a busy machine, the worker gets a core only while this thread rests.
      Atomics.wait(nothing, 0, 0, 1)
      void worker.terminate()
    }
    const outcome = await call({ ...execution, onProgress }).catch((error) => error.message)
    expect(String(outcome)).toMatch(/^true$|worker thread stopped unexpectedly/)
    if (outcome !== true) struck++
    expect(await call(execution)).toBe(true)
    await worker.terminate()
  }
}

test('a sort', () => {
  const numbers = shuffled(10 * ROWS)
  const vector = vectorFromNumbers('number', numbers, execution)
  return expectToSurviveKills(async (execution) => {
    const positions = sortPositions([{ vector }], execution)
    return (
      positions.length === numbers.length && positions.every((row, rank) => numbers[row] === rank)
    )
  })
})

test.each([
  ['csv', 'n,label\n', (number) => `${number},"row ${number}"\n`],
  ['jsonl', '', (number) => `{"n":${number},"label":"row ${number}"}\n`],
])('a load of %s', (extension, header, line) => {
  const numbers = shuffled(ROWS)
  const path = scratch(`numbers.${extension}`)
  writeFileSync(path, header + Array.from(numbers, line).join(''))
  return expectToSurviveKills(async (execution) => {
    const { table } = await readTable(path, { overrides: {}, execution, chunkBytes: 1 << 16 })
    const read = new Float64Array(table.rowCount)
    readNumbers(table.vectors[0], 0, read.length, read)
    return read.length === ROWS && read.every((number, row) => number === numbers[row])
  })
})
