import { build } from 'rolldown'
import { expect, test } from 'vitest'
import { selfContained } from '../../scripts/self-contained.js'
import { folderWith } from '../host/support.js'

async function bundled(source) {
  const path = folderWith({
    'entry.js': `import { createRequire } from 'node:module'\n${source}`,
    'later.js': 'export default 1',
    'node_modules/present/index.js': 'module.exports = "from the package"',
  })
  const { output } = await build({
    input: path('entry.js'),
    platform: 'node',
    external: ['electron', 'lacks: outside'],
    plugins: [selfContained],
    write: false,
    output: { format: 'cjs' },
  })
  return output[0].code
}

test('a package that is loaded late is bundled', async () => {
  const code = await bundled(`
    export const late = () => createRequire(import.meta.url)('present')
    export const advice = "require('apache-arrow')"
    export const others = () => [import('./later.js'), require('electron'), require('node:fs')]`)
  expect(code).toContain('from the package')
})

test.each([
  ['export { default } from "outside"', 'lacks: outside'],
  ['export const late = () => import("outside")', 'lacks: outside'],
  ['export const late = () => createRequire(import.meta.url)("absent")', 'lacks: absent'],
  ['export const late = createRequire(import.meta.url)', 'at once'],
])('the build fails on %s', async (source, named) => {
  await expect(bundled(source)).rejects.toThrow(named)
})
