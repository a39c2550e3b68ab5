// Runs the real linter, with the project's settings, on a small tree of its own.
import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { beforeAll, expect, test } from 'vitest'
import { scratchFolder } from '../support/scratch-folder.js'

const root = fileURLToPath(new URL('../..', import.meta.url))

const REJECTED = {
  'src-engine/columns/backward.ts': "import { a } from '../kernels/a.ts'",
  'src-engine/steps/deep/backward-type.ts': "import type { A } from '../../frame/a.ts'",
  'src-engine/io/inline-type.ts': "export type A = import('../steps/a.ts').A",
  'src-engine/io/dynamic.ts': "await import('../queries/a.ts')",
  'src-engine/io/to-the-root.ts': "export * from '../index.ts'",
  'src-engine/workspace/views/backward.ts': "export type { A } from '../tabs/a.ts'",
  'src-engine/workspace/tabs/sideways.ts': "import { a } from '../share/a.ts'",
  'src-engine/workspace/tabs/to-the-root.ts': "import { a } from '../workspace.ts'",
  'src-engine/unlisted/a.ts': 'export const a = 1',
  'src-engine/workspace/unlisted/a.ts': 'export const a = 1',
  'src-renderer/unlisted/a.ts': 'export const a = 1',
  'src-renderer/grid/backward-type.ts': "import type { A } from '../state/a.ts'",
  'src-renderer/forms/to-a-feature.ts': "import '../features/chart/a.css'",
  'src-renderer/features/chart/to-a-feature.ts': "import { a } from '../filter/a.ts'",
  'src-renderer/features/filter/to-a-feature.ts': "import type { A } from '../chart/a.ts'",
  'src-renderer/features/chart/to-the-shell.ts': "import { a } from '../../shell/a.ts'",
}

const ALLOWED = {
  'src-engine/kernels/forward.ts': "import { a } from '../columns/a.ts'",
  'src-engine/kernels/deep/same-name.ts': "import { a } from '../frame/a.ts'",
  'src-engine/workspace/root.ts': "import { a } from './tabs/a.ts'",
  'src-engine/workspace/tabs/forward.ts': "import { a } from '../views/a.ts'",
  'src-renderer/features/new/to-the-kit.ts': "import { a } from '../../forms/a.ts'",
  'src-renderer/features/new/deep/within.ts': "import { a } from '../a.ts'",
  'src-renderer/shell/to-a-feature.ts': "import { a } from '../features/new/a.ts'",
}

const scratch = scratchFolder()
let reported

beforeAll(() => {
  const settings = ['.oxlintrc.json', 'package.json', 'scripts/import-order.js'].map((path) => [
    path,
    readFileSync(join(root, path)),
  ])
  for (const [path, text] of [...settings, ...Object.entries({ ...REJECTED, ...ALLOWED })]) {
    mkdirSync(dirname(scratch(path)), { recursive: true })
    writeFileSync(scratch(path), text)
  }
  const linter = join(root, 'node_modules/oxlint/bin/oxlint')
  const { stdout } = spawnSync(process.execPath, [linter, '--format', 'json'], { cwd: scratch() })
  reported = JSON.parse(stdout)
    .diagnostics.filter(
      ({ code, severity }) => code === 'octopus(import-order)' && severity === 'error',
    )
    .map(({ filename }) => filename.replaceAll('\\', '/'))
})

test.each(Object.keys(REJECTED))('rejects %s', (path) => expect(reported).toContain(path))

test.each(Object.keys(ALLOWED))('allows %s', (path) => expect(reported).not.toContain(path))
