// The library as an outside program meets it.
import { execFile } from 'node:child_process'
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { DataFrame } from '../../src-engine/index.ts'
import { scriptUrl } from '../support/built.js'
import { runExamples } from '../support/markdown-examples.js'
import { scratchFolder } from '../support/scratch-folder.js'

const scratch = scratchFolder()

async function node(args, env) {
  const options = { cwd: scratch(), timeout: 60_000, env: { ...process.env, ...env } }
  const failed = (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`))
  return (await promisify(execFile)(process.execPath, args, options).catch(failed)).stdout
}

/** Runs a script that must end by itself, and gives the number of threads that it started. */
async function threadsStartedBy(script, env) {
  writeFileSync(
    scratch('script.mjs'),
    `import assert from 'node:assert/strict'
     let threads = 0
     process.on('worker', () => threads++).on('exit', () => console.log(threads))
     const { Octopus, DataFrame } = await import('${scriptUrl('index')}')
     ${script}`,
  )
  return Number((await node(['script.mjs'], env)).trim().split('\n').at(-1))
}

function writeRides(rowCount) {
  const rows = Array.from({ length: rowCount }, (_, row) => {
    const hour = row % 24
    return `2024-01-05 ${String(hour).padStart(2, '0')}:15:00,${row % 5 === 0 ? 0 : 50},${hour / 2},x${row % 7}\n`
  })
  writeFileSync(scratch('rides.csv'), `pickup,fare,tip,flag\n${rows.join('')}`)
}

const ANALYSIS = `
  const df = await Octopus.read('rides.csv', { workers: 3 })
  const clean = df.select(['pickup', 'fare', 'tip']).filter(['fare'], (fare) => fare > 0)
  clean.with_columns([{ name: 'share', inputs: ['tip', 'fare'], formula: (tip, fare) => 100 * tip / fare }])
  clean.col('pickup').to_datetime().extract_hour(0)
  const byHour = clean.groupBy('pickup_hour', { share: 'mean' }).sort('share', false)
  assert.deepEqual(byHour.toArray()[0], { pickup_hour: 23, share: 23 })
  assert.equal(clean.query('tip >= 0').join(byHour, 'pickup_hour').sort('tip').rowCount, 0.8 * df.rowCount)
  await clean.toCSV('output/clean.csv')`

test('a small file starts no thread', async () => {
  writeRides(1000)
  expect(await threadsStartedBy(ANALYSIS)).toBe(0)
})

test('a large file uses the threads asked for, keeps to UTC, and lets the process end', async () => {
  writeRides(200_000)
  expect(await threadsStartedBy(ANALYSIS, { TZ: 'Asia/Kathmandu' })).toBe(2)
})

test('importing the library loads no package', () => {
  const seen = new Set()
  const packagesOf = (url) => {
    if (seen.has(url.href)) return []
    seen.add(url.href)
    const imports = [...readFileSync(url, 'utf8').matchAll(/^import (?:.* from )?"(.+)";$/gm)]
    return imports.flatMap(([, id]) => (id.startsWith('.') ? packagesOf(new URL(id, url)) : [id]))
  }
  const imported = packagesOf(scriptUrl('index'))
  expect(imported).toContain('node:worker_threads')
  expect(imported.filter((id) => !id.startsWith('node:'))).toEqual([])
})

test('the types compile in a strict project that has no other types', async () => {
  const tsc = resolve('node_modules/typescript/bin/tsc')
  const installed = scratch('node_modules/octopus-explorer')
  mkdirSync(installed, { recursive: true })
  copyFileSync('package.json', join(installed, 'package.json'))
  await node([
    tsc,
    '-p',
    resolve('tsconfig.library.json'),
    '--outDir',
    join(installed, 'dist/types'),
  ])
  copyFileSync(new URL('outside-program.mts', import.meta.url), scratch('program.mts'))
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: false,
    module: 'nodenext',
    target: 'es2022',
    types: [],
    noEmit: true,
  }
  writeFileSync(
    scratch('tsconfig.json'),
    JSON.stringify({ compilerOptions, files: ['program.mts'] }),
  )
  expect(await node([tsc, '-p', '.'])).toBe('')
})

const PAGES = ['docs/library.md', 'docs/library-methods.md', 'docs/library-migration.md']

test.each(PAGES)('the examples in %s hold', async (page) => {
  expect((await runExamples(page)).claims).toBeGreaterThan(4)
})

test('the docs name every member of DataFrame', () => {
  const text = PAGES.map((page) => readFileSync(page, 'utf8')).join('\n')
  const members = Object.getOwnPropertyNames(DataFrame.prototype).filter(
    (name) => name !== 'constructor',
  )
  expect(members.filter((name) => !new RegExp(`[\`.]${name}\\b`).test(text))).toEqual([])
})
