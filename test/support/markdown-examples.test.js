import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { runExamples } from './markdown-examples.js'

const folder = mkdtempSync(join(tmpdir(), 'octopus-page-'))
afterAll(() => rmSync(folder, { recursive: true }))

function pageOf(...blocks) {
  const page = join(folder, 'page.md')
  writeFileSync(page, blocks.map((block) => `\`\`\`${block}\n\`\`\`\n`).join('\n'))
  return page
}

test('runs each block after the setup, with the files of the page', async () => {
  const page = pageOf(
    'csv file=in/a.csv\nx,y',
    "js setup\nimport { readFileSync } from 'node:fs'\nimport { OctopusError } from 'octopus-explorer'",
    "js\nconst text = readFileSync('in/a.csv', 'utf8')\ntext.split(',') // => ['x', 'y\\n']",
    'js\nconst text = OctopusError.name\nconsole.log(text)',
  )
  expect(await runExamples(page)).toEqual({ examples: 3, claims: 1, stdout: 'OctopusError\n' })
})

test('fails on a false claim, naming the block', async () => {
  await expect(runExamples(pageOf('js\n1 + 1 // => 3'))).rejects.toThrow('example-at-line-1')
})
