// Installs the package into an empty folder as a user would, and tries each thing that it offers.
//   node scripts/check-install.js        from the tarball of what `npm run build` left
//   node scripts/check-install.js git    from the last commit, through a git URL
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const folder = mkdtempSync(join(tmpdir(), 'octopus-install-'))

/** Enough for the file to be read on the pool. */
const ROWS = 200_000
const PROGRAM = `
import { Octopus } from 'octopus-explorer'
import { Mutex, ThreadPool } from 'octopus-explorer/threads'

const frame = await Octopus.read('rows.jsonl', { workers: 2 })
const mutex = new Mutex()
mutex.lock()
mutex.unlock()
const pool = new ThreadPool({ threads: 2 })
console.log(frame.query('n % 2 = 0').rowCount, await pool.submit((n) => n * 2, 21))
await pool.close()
`

const run = (cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 600_000,
  }).trim()

function tarball() {
  const name = run(
    root,
    'npm',
    'pack',
    '--silent',
    '--ignore-scripts',
    '--pack-destination',
    folder,
  )
  return join(folder, name.split('\n').at(-1))
}

function gitUrl() {
  return `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${run(root, 'git', 'rev-parse', 'HEAD')}`
}

function check(source) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n')
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source)
  assert(!existsSync(join(folder, 'node_modules/electron')), 'Electron was installed.')
  const exported = Object.values(manifest.exports).flatMap((entry) => entry.types ?? [])
  for (const path of [...exported, manifest.main, 'out/renderer/index.html']) {
    assert(
      existsSync(join(folder, 'node_modules', manifest.name, path)),
      `${path} is not in the package.`,
    )
  }

  writeFileSync(
    join(folder, 'rows.jsonl'),
    Array.from({ length: ROWS }, (_, n) => `{"n":${n}}\n`).join(''),
  )
  writeFileSync(join(folder, 'program.mjs'), PROGRAM)
  assert.equal(run(folder, process.execPath, 'program.mjs'), `${ROWS / 2} 42`)

  const octopus = (...args) => run(folder, join(folder, 'node_modules/.bin/octopus'), ...args)
  assert.equal(octopus('--version'), manifest.version)
  // Each of these loads packages of its own.
  const menu = 'dish,price\nCrème brûlée,7.5'
  writeFileSync(join(folder, 'menu.csv'), menu, 'latin1')
  octopus('convert', '-q', 'menu.csv', 'menu.xlsx')
  octopus('convert', 'menu.xlsx', 'menu.parquet')
  octopus('convert', 'menu.parquet', 'menu.arrow')
  assert.equal(octopus('convert', 'menu.arrow', '-'), menu)
}

try {
  const source = process.argv[2] === 'git' ? gitUrl() : tarball()
  check(source)
  console.log(`The library, /threads and the command work when installed from ${source}.`)
} finally {
  rmSync(folder, { recursive: true, force: true })
}
