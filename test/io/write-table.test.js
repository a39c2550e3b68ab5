import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { open } from 'node:fs/promises'
import { join } from 'node:path'
import { Writable } from 'node:stream'
import { pathToFileURL } from 'node:url'
import { gunzipSync } from 'node:zlib'
import { build } from 'rolldown'
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { OUTPUT_FORMATS } from '../../src-engine/io/write-options.ts'
import { tableToText, writeTable, writeTableTo } from '../../src-engine/io/write-table.ts'
import { CancelFlag } from '../../src-engine/threads/cancel-flag.ts'
import { tableFrom } from '../support/awkward-tables.js'
import { scratchFolder } from '../support/scratch-folder.js'
import { isPosix } from '../support/system.js'

const scratch = scratchFolder()
const execution = { threads: 2, morselRows: 64 }
const rows = Array.from({ length: 3000 }, (_, row) => row)
const table = tableFrom({ n: rows.map((row) => row / 7), text: rows.map((row) => `row ${row}`) })
const csv = tableToText(table, {}, execution).text
const names = [
  ...Object.values(OUTPUT_FORMATS).map(({ extensions }) => `out.${extensions[0]}`),
  'out.csv.gz',
]

afterEach(() => vi.restoreAllMocks())

/** A file called `name`, alone in a new folder. */
function earlierFile(name) {
  const folder = fs.mkdtempSync(scratch('case-'))
  const path = join(folder, name)
  fs.writeFileSync(path, 'earlier')
  const expectUntouched = () => {
    expect(fs.readFileSync(path, 'utf8')).toBe('earlier')
    expect(fs.readdirSync(folder)).toEqual([name])
  }
  return { folder, path, expectUntouched }
}

describe.each(names)('%s', (name) => {
  test('replaces a file, and reports rising progress and its size', async () => {
    const { path, folder } = earlierFile(name)
    const shares = []
    const result = await writeTable(
      table,
      path,
      {},
      { ...execution, onProgress: (s) => shares.push(s) },
    )
    expect(result).toMatchObject({ rows: 3000, bytes: fs.statSync(path).size })
    expect(fs.readdirSync(folder)).toEqual([name])
    expect(shares.length).toBeGreaterThan(2)
    expect(shares).toEqual(shares.toSorted((a, b) => a - b))
    expect(shares.at(-1)).toBe(1)
  })

  test.each([0.3, 1])('a cancel at %d leaves the earlier file', async (at) => {
    const { path, expectUntouched } = earlierFile(name)
    const cancel = new CancelFlag()
    const onProgress = (share) => share >= at && cancel.cancel()
    const writing = writeTable(table, path, {}, { ...execution, cancel, onProgress })
    await expect(writing).rejects.toMatchObject({ name: 'AbortError' })
    expectUntouched()
  })

  test('a full disk leaves the earlier file', async () => {
    const { path, expectUntouched } = earlierFile(name)
    const handle = await open(path)
    await handle.close()
    const full = Object.assign(new Error('no space'), { code: 'ENOSPC', syscall: 'write' })
    vi.spyOn(Object.getPrototypeOf(handle), 'writev').mockRejectedValue(full)
    await expect(writeTable(table, path, {}, execution)).rejects.toThrow(
      `${path}: the disk is full`,
    )
    expectUntouched()
  })
})

describe.runIf(isPosix)('in a process of its own', () => {
  const script = scratch('export.mjs')

  beforeAll(async () => {
    const directory = join(process.env.OCTOPUS_TEST_BUILD, 'writer')
    await build({
      input: 'src-engine/io/write-table.ts',
      platform: 'node',
      external: (id) => /^(@|[a-z]{2})/.test(id) && !id.startsWith('src-'),
      output: { dir: directory },
    })
    fs.writeFileSync(
      script,
      `import { writeSync } from 'node:fs'
      import { writeTable } from '${pathToFileURL(join(directory, 'write-table.js'))}'
      const values = new Float64Array(500_000).map((_, row) => row / 7)
      const vector = { type: 'number', length: values.length, storage: { form: 'floats', values } }
      const onProgress = (share) => {
        if (share < 0.8) return
        writeSync(1, 'nearly done')
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)
      }
      const table = { names: ['a'], vectors: [vector], rowCount: values.length }
      await writeTable(table, process.argv[2], {}, { threads: 1, morselRows: 4096, onProgress })`,
    )
  })

  test('being killed in mid-export leaves the earlier file', async () => {
    const { path, folder } = earlierFile('out.csv')
    const child = spawn(process.execPath, [script, path], { stdio: ['ignore', 'pipe', 'inherit'] })
    await once(child.stdout, 'data')
    child.kill('SIGKILL')
    await once(child, 'exit')
    expect(fs.readFileSync(path, 'utf8')).toBe('earlier')
    const partial = fs.readdirSync(folder).find((name) => name.endsWith('.partial'))
    expect(fs.statSync(join(folder, partial)).size).toBeGreaterThan(1e6)
  })

  test('a write that the system cuts short leaves the earlier file', () => {
    const { path, expectUntouched } = earlierFile('out.csv')
    const command = ['-c', 'ulimit -f 1000 && exec "$@"', 'sh', process.execPath, script, path]
    expect(String(spawnSync('sh', command).stderr)).toContain('larger than is allowed there')
    expectUntouched()
  })

  test('a link stays a link, and its file keeps its mode', async () => {
    const { path, folder } = earlierFile('out.csv')
    fs.chmodSync(path, 0o640)
    fs.symlinkSync(path, join(folder, 'link.csv'))
    await writeTable(table, join(folder, 'link.csv'), {}, execution)
    expect(fs.readFileSync(path, 'utf8')).toBe(csv)
    expect(fs.statSync(path).mode & 0o777).toBe(0o640)
  })
})

test('makes missing folders, and gzips by the name', async () => {
  const path = scratch('new', 'deeper', 'OUT.CSV.GZ')
  await writeTable(table, path, {}, execution)
  expect(gunzipSync(fs.readFileSync(path)).toString()).toBe(csv)
})

test('names the table after the file, as text', async () => {
  await writeTable(table, scratch('a&b.v2.html'), {}, execution)
  expect(fs.readFileSync(scratch('a&b.v2.html'), 'utf8')).toContain('<title>a&amp;b.v2</title>')
})

test('explains a path that cannot be written', async () => {
  const { path, folder } = earlierFile('out.csv')
  const write = (target, options = {}) => writeTable(table, target, options, execution)
  await expect(write(folder, { format: 'csv' })).rejects.toThrow('it is a folder')
  await expect(write(join(path, 'a.csv'))).rejects.toThrow('is a file, not a folder')
  await expect(write(scratch('a.docx'))).rejects.toThrow('Cannot tell which format')
})

test('a slow stream holds printing back', async () => {
  const chunks = []
  let printed = 0
  let mostAhead = 0
  const stream = new Writable({
    write(chunk, _encoding, done) {
      setTimeout(() => {
        mostAhead = Math.max(mostAhead, printed - Buffer.concat(chunks).length / csv.length)
        chunks.push(chunk)
        done()
      }, 2)
    },
  })
  const onProgress = (share) => (printed = share)
  await writeTableTo(table, stream, {}, { threads: 1, morselRows: 16, onProgress })
  expect(Buffer.concat(chunks).toString()).toBe(csv)
  expect(mostAhead).toBeLessThan(0.15)
})

test('a failing stream ends the export with its error', async () => {
  const stream = new Writable({ write: (_chunk, _encoding, done) => done(new Error('closed')) })
  await expect(writeTableTo(table, stream, {}, execution)).rejects.toThrow('closed')
})
