// Bundles the engine for Node. The library build and the tests both go through here.
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'rolldown'
import { buildWasm } from './build-wasm.js'

const root = fileURLToPath(new URL('..', import.meta.url))

/** Scripts that threads are started from. They sit beside the code that starts them. */
export const threadEntries = {
  'engine-thread': 'src-engine/engine-thread.ts',
  'pool-worker': 'src-engine/pool-worker.ts',
}

export const libraryEntries = {
  index: 'src-engine/index.ts',
  threads: 'src-engine/threads/index.ts',
  'task-worker': 'src-engine/threads/task-worker.ts',
  cli: 'src-main/cli/main.ts',
  ...threadEntries,
}

/** V8 does not fold a constant that one chunk imports from another, so the bundler does. */
export const optimization = { inlineConst: { mode: 'all' } }

/** Writes every entry and shared chunk flat into `directory`, leaving packages as imports. */
export async function bundleLibrary(directory) {
  await buildWasm()
  const { 'pool-worker': worker, ...others } = libraryEntries
  await bundle(others, { dir: directory, cleanDir: true })
  // A worker starts in half the time from a file that shares no chunk.
  await bundle({ 'pool-worker': worker }, { dir: directory })
  await bundleForBrowsers(directory)
}

/** One file without imports, so that a page or a Web Worker can also load it as it is. */
function bundleForBrowsers(directory) {
  const marks = join(root, 'src-engine/threads/locks/web-thread-mark.ts')
  const resolveId = (id) => (id.endsWith('/thread-mark.ts') ? marks : null)
  return build({
    cwd: root,
    input: { 'threads-web': 'src-engine/threads/web.ts' },
    platform: 'browser',
    plugins: [{ name: 'web-thread-mark', resolveId }],
    transform: { target: 'es2022' },
    optimization,
    output: { dir: directory, format: 'esm' },
  })
}

function bundle(input, output) {
  return build({
    cwd: root,
    input,
    platform: 'node',
    external: (id) => /^(@|[a-z]{2})/.test(id) && !id.startsWith('src-'),
    transform: { target: 'node18' },
    optimization,
    // A thread would spend a third of its time for parsing on comments.
    output: { ...output, format: 'esm', comments: false },
  })
}
