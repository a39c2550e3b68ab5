// Run as Node, Electron limits a process to about a hundred WebAssembly memories.
import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from '@playwright/test'
import { electronRuntime, projectRoot } from './support/electron-runtime.js'
import { writeTrips } from './support/trips.js'

/** Enough for each of 64 threads to get a range of 2 MB. */
const ROWS = 2_400_000

test('64 threads give the answers of two, in every format, and then retire', async () => {
  test.slow()
  const folder = mkdtempSync(join(tmpdir(), 'octopus-threads-'))
  try {
    const csv = await writeTrips(join(folder, 'trips.csv'), ROWS)
    const run = async (threads) => {
      const args = [join(projectRoot, 'e2e/support/many-threads.js'), csv, folder, threads]
      const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', OCTOPUS_MEMORY_MB: '9000' }
      const { stdout } = await promisify(execFile)(electronRuntime().executable, args, { env })
      return JSON.parse(stdout)
    }
    const [two, many] = await Promise.all([run('2'), run('64')])
    expect(many.answers.rows).toBeGreaterThan(500_000)
    expect(many.answers).toEqual(two.answers)
    expect(many.started).toBeGreaterThanOrEqual(63)
    expect(many.failures).toEqual([])
    expect(many.spare).toBeGreaterThan(20)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
})
