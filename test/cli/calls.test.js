import { expect, test } from 'vitest'
import { version } from '../../package.json'
import { folderWith } from './support.js'

test('--version and --help', async () => {
  const { run } = folderWith()
  expect(await run('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' })
  expect(await run('convert', '--help')).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^Usage: octopus convert .*--encoding.*--decimals/s),
    stderr: '',
  })
})

test.each([
  ['convrt in.json out.csv', 2, /no command or file "convrt".*info, convert, run, serve/],
  ['absent.csv', 1, /absent\.csv was not found/],
  ['serve --port 70000', 2, /from 0 to 65535/],
  ['run steps.octopus', 2, /required option '-o/],
  ['run in.json -o out.csv', 1, /not a recipe/],
  ['convert in.json', 2, /missing required argument/],
  ['convert in.json a.csv b.csv', 2, /too many arguments/],
  ['convert in.json out.csv --delimeter ;', 2, /Did you mean --delimiter/],
  ['convert in.json out.csv --types a=float', 2, /number, text, date, boolean/],
  ['convert in.json out.csv --decimals 99', 2, /from 0 to 20/],
  ['convert absent.json out.doc', 2, /does not say which format/],
  ['convert absent.json out.csv', 1, /absent\.json/],
  ['convert cut.json out.csv', 1, /cut\.json: the JSON is cut off at line 1/],
  ['convert in.json in.json/out.csv', 1, /Cannot write/],
])('octopus %s ends with status %i', async (line, status, message) => {
  const { run } = folderWith({ 'in.json': '[{"a":1}]', 'cut.json': '[{"a":1' })
  const outcome = await run(...line.split(' '))
  expect(outcome).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) })
  expect(outcome.stderr).toMatch(/^error: /)
  expect(outcome.stderr).not.toMatch(/^\s+at /m)
})
