import { once } from 'node:events'
import { closeSync, linkSync, openSync, readdirSync, symlinkSync, watch } from 'node:fs'
import { expect, test } from 'vitest'
import { folderWith, outcomeOf } from './support.js'
import { isPosix } from '../support/system.js'

const SMALL = '[{"name":"=1+1","kg":1.256},{"name":"fig","kg":null}]'
const large = () =>
  Array.from({ length: 200_000 }, (_, n) => `{"n":${n},"t":"row ${n}"}\n`).join('')

test('writes the format of the extension, and says nothing', async () => {
  const { run, read } = folderWith({ 'in.json': SMALL })
  expect(await run('convert', 'in.json', 'new/out.jsonl')).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  })
  expect(read('new/out.jsonl')).toBe('{"name":"=1+1","kg":1.256}\n{"name":"fig","kg":null}\n')
})

test('- is CSV on standard output, with warnings on standard error', async () => {
  const { run } = folderWith({ 'in.json': `{"total":2,"rows":${SMALL}}` })
  const { status, stdout, stderr } = await run('convert', 'in.json', '-')
  expect([status, stdout]).toEqual([0, "name,kg\n'=1+1,1.256\nfig,\n"])
  expect(stderr).toMatch(
    /^warning: .*Left out: "total".*\nwarning: .*apostrophe before 1 cell .*\n$/,
  )
  expect(await run('convert', 'in.json', '-', '--quiet')).toEqual({ status, stdout, stderr: '' })
})

test("passes on the writer's options", async () => {
  const { run } = folderWith({ 'in.json': SMALL })
  const flags = [
    '--decimals',
    '1',
    '--out-delimiter',
    ';',
    '--no-out-header',
    '--no-escape-formulas',
  ]
  expect((await run('convert', 'in.json', '-', ...flags)).stdout).toBe('=1+1;1.3\nfig;\n')
})

test('never overwrites its input, under whatever name', async () => {
  const { run, start, path, read } = folderWith({ 'in.json': SMALL })
  // On Windows only an administrator may link to a file, but anyone to a folder.
  if (isPosix) symlinkSync('in.json', path('soft.csv'))
  else linkSync(path('in.json'), path('soft.csv'))
  linkSync(path('in.json'), path('hard.csv'))
  symlinkSync(path(''), path('here'), 'junction')
  const appending = openSync(path('in.json'), 'a')
  const outcomes = await Promise.all([
    ...['in.json', 'soft.csv', 'hard.csv', 'here/in.json', 'absent/../in.json'].map((out) =>
      run('convert', 'in.json', out),
    ),
    outcomeOf(start(['convert', 'in.json', '-'], { stdio: ['ignore', appending, 'pipe'] })),
  ])
  closeSync(appending)
  for (const { status, stderr } of outcomes) {
    expect([status, stderr]).toEqual([2, expect.stringContaining('would overwrite in.json')])
  }
  expect(read('in.json')).toBe(SMALL)
})

test('ends quietly when the pipe is closed', async () => {
  const child = folderWith({ 'in.jsonl': large() }).start(['convert', 'in.jsonl', '-'])
  await once(child.stdout, 'data')
  child.stdout.destroy()
  expect(await outcomeOf(child)).toMatchObject({ status: 0, stderr: '' })
})

test.runIf(isPosix)('Ctrl+C keeps the earlier file and leaves no other', async () => {
  const { folder, start, read } = folderWith({ 'in.jsonl': large(), 'out.xlsx': 'earlier' })
  const watcher = watch(folder)
  const NODE_OPTIONS = `--import ${new URL('hold-writes.js', import.meta.url)}`
  const child = start(['convert', 'in.jsonl', 'out.xlsx'], {
    env: { ...process.env, NODE_OPTIONS },
  })
  await once(watcher, 'change')
  watcher.close()
  child.kill('SIGINT')
  expect(await outcomeOf(child)).toEqual({ status: 'SIGINT', stdout: '', stderr: '' })
  expect([readdirSync(folder).sort(), read('out.xlsx')]).toEqual([
    ['in.jsonl', 'out.xlsx'],
    'earlier',
  ])
})

test('a warning prints the flags of a likelier reading, and they give it', async () => {
  const { run } = folderWith({ 'in.csv': 'k~n\na~1\nb~-\nc~2\nTotal~3\n' })
  expect((await run('convert', 'in.csv', '-')).stderr).toContain("Split it there: --delimiter '~'")
  const flags = ['--delimiter', '~', '--missing', '-', '--drop-totals']
  expect((await run('convert', 'in.csv', '-', ...flags)).stdout).toBe('k,n\na,1\nb,\nc,2\n')
})
