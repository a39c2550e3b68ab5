// Compiles each `assembly/index.ts` in the engine to a `wasm.generated.js` beside its folder.
// The bytes are embedded in JavaScript, so that they load from any bundle, archive or thread.
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const script = fileURLToPath(import.meta.url)
const engine = fileURLToPath(new URL('../src-engine', import.meta.url))
const FLAGS = '-O3 --converge --noAssert --runtime stub --enable simd --use abort='.split(' ')

export async function buildWasm() {
  const folders = readdirSync(engine, { recursive: true })
    .filter((path) => basename(path) === 'assembly')
    .map((path) => join(engine, path))
  for (const folder of folders) {
    const target = join(dirname(folder), 'wasm.generated.js')
    const stamp = `// Generated from sources with the hash ${hashOf(folder)}.\n`
    if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) continue
    const base64 = Buffer.from(await compile(folder)).toString('base64')
    const draft = `${target}.${process.pid}.generated.js`
    writeFileSync(draft, `${stamp}export const wasmBytes = Buffer.from('${base64}', 'base64')\n`)
    renameSync(draft, target)
  }
}

/** Covers every file that is imported, also from outside the folder. */
function hashOf(folder) {
  const hash = createHash('sha256').update(FLAGS.join())
  const files = new Set([join(folder, 'index.ts')])
  for (const file of files) {
    const text = readFileSync(file, 'utf8')
    hash.update(text)
    for (const [, path] of text.matchAll(/from '(\..*)'/g))
      files.add(join(dirname(file), `${path}.ts`))
  }
  return hash.digest('hex')
}

async function compile(folder) {
  const { main } = await import('assemblyscript/asc')
  let binary
  const { error, stderr } = await main(
    ['index.ts', '--baseDir', folder, '--outFile', 'out.wasm', ...FLAGS],
    { writeFile: (name, contents) => void (name === 'out.wasm' && (binary = contents)) },
  )
  if (error) throw new Error(`${folder} does not compile:\n${stderr}`)
  return binary
}

if (process.argv[1] === script) await buildWasm()
