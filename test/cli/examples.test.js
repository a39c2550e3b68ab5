import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { codeBlocks } from '../support/markdown-examples.js'
import { command, folderWith } from './support.js'
import { isPosix } from '../support/system.js'

const PAGE = 'docs/command.md'

test.runIf(isPosix)('each example in the manual prints what it shows', () => {
  const blocks = codeBlocks(PAGE)
  const files = blocks.filter(({ info }) => info.startsWith('file='))
  const { folder } = folderWith(
    Object.fromEntries(files.map(({ info, code }) => [info.slice('file='.length), code])),
  )
  const examples = blocks
    .filter(({ language }) => language === 'console')
    .flatMap(({ code }) => code.split(/^\$ /m).slice(1))
  expect(examples.length).toBeGreaterThan(3)
  for (const example of examples) {
    const [line, ...shown] = example.split('\n')
    const script = `set -o pipefail; octopus() { "$NODE" "$OCTOPUS" "$@"; }; exec 2>&1; ${line}`
    const env = { ...process.env, NODE: process.execPath, OCTOPUS: command }
    expect(execFileSync('bash', ['-c', script], { cwd: folder, env, encoding: 'utf8' }), line).toBe(
      shown.join('\n'),
    )
  }
})

test('the manual names every flag', async () => {
  const { run } = folderWith()
  const helps = await Promise.all(['info', 'run', 'serve'].map((name) => run(name, '--help')))
  const flags = helps.flatMap(({ stdout }) => stdout.match(/--[a-z-]+/g))
  const page = readFileSync(PAGE, 'utf8')
  expect(flags.filter((flag) => !page.includes(`\`${flag}\``))).toEqual([])
})
