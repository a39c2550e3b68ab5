import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, openSync, writeFileSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { gzipSync } from 'node:zlib'
import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { scriptUrl } from '../support/built.js'
import { isPosix } from '../support/system.js'
import { folderWith, outcomeOf } from './support.js'

const CSV = 'n,t\n1,a\n'

test('- reads a pipe in any format', async () => {
  const { start } = folderWith()
  const contents = [CSV, gzipSync('[{"n":1,"t":"a"}]'), zipSync({ 'a.csv': Buffer.from(CSV) })]
  for (const content of contents) {
    const child = start(['convert', '-', '-'])
    child.stdin.end(content)
    expect(await outcomeOf(child)).toEqual({ status: 0, stdout: CSV, stderr: '' })
  }
})

test('- reads a file, which is not overwritten, and a socket', async () => {
  const { start, path } = folderWith({ 'in.csv': CSV })
  const from = (input, output) =>
    outcomeOf(start(['convert', '-', output], { stdio: [input, 'pipe', 'pipe'] }))
  const file = openSync(path('in.csv'))
  expect((await from(file, 'in.csv')).stderr).toContain('would overwrite')
  expect((await from(file, '-')).stdout).toBe(CSV)
  closeSync(file)

  // Windows cannot give a child a socket as its standard input.
  if (!isPosix) return
  const server = createServer({ pauseOnConnect: true }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  connect(server.address().port, '127.0.0.1').end(CSV)
  const [socket] = await once(server, 'connection')
  expect((await from(socket, '-')).stdout).toBe(CSV)
  socket.destroy()
  server.close()
})

test('an abort ends a program whose standard input stays silent', async () => {
  const program = `
    import { Octopus } from '${scriptUrl('index')}'
    const controller = new AbortController()
    process.stdin.once('newListener', () => controller.abort(new Error('stopped')))
    await Octopus.read('-', { signal: controller.signal }).catch((error) => console.log(error.message))`
  const child = spawn(process.execPath, ['--input-type=module', '-e', program])
  expect(await outcomeOf(child)).toMatchObject({ status: 0, stdout: 'stopped\n' })
})

test("a recipe on a folder is next month's report, though it is written into that folder", async () => {
  const recipe = { format: 'octopus-recipe', version: 2, file: '.', steps: [] }
  const { run, read, path } = folderWith({ '1.csv': CSV, 'r.octopus': JSON.stringify(recipe) })
  await run('run', 'r.octopus', '-o', 'report.csv')
  writeFileSync(path('2.csv'), 'n,t\n2,b\n')
  const { stderr } = await run('run', 'r.octopus', '-o', 'report.csv')
  expect(read('report.csv')).toBe('n,t,file\n1,a,1.csv\n2,b,2.csv\n')
  expect(stderr).toContain('Left out as a result that Octopus wrote there: report.csv')
  expect((await run('convert', '*.csv', '2.csv')).stderr).toMatch(/would overwrite .*2\.csv/)
})
