// Compiles each `assembly/index.ts` in the engine to a `wasm.generated.js` beside its folder.
// The bytes are embedded in JavaScript, so that they load from any bundle, archive or thread.
// All modules work in one memory, so each one's own data is placed after that of the one before.
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const script = fileURLToPath(import.meta.url)
const engine = fileURLToPath(new URL('../src-engine', import.meta.url))
const PAGE_BYTES = 65_536
const FLAGS = [
  // Function names, for a profiler.
  ...(process.env.OCTOPUS_WASM_NAMES ? ['--debug'] : []),
  '-O3 --converge --noAssert --runtime stub --enable simd,threads --use abort=',
  '--importMemory --noExportMemory --sharedMemory --maximumMemory 32768 --zeroFilledMemory',
].flatMap((line) => line.split(' '))

export async function buildWasm() {
  const folders = readdirSync(engine, { recursive: true })
    .filter((path) => basename(path) === 'assembly')
    .map((path) => join(engine, path))
    .sort()
  let base = 1024
  for (const folder of folders) {
    const target = join(dirname(folder), 'wasm.generated.js')
    const stamp = `// Generated from sources with the hash ${hashOf(folder, base)}.\n`
    if (!contentOf(target).startsWith(stamp)) {
      const base64 = Buffer.from(await compile(folder, base)).toString('base64')
      write(target, `${stamp}export const wasmBytes = Buffer.from('${base64}', 'base64')\n`)
    }
    const [, base64] = /from\('(.*)', /.exec(contentOf(target))
    base = Math.max(base, endOfData(Buffer.from(base64, 'base64')))
  }
  write(join(engine, 'runtime/wasm-layout.generated.js'), `export const staticBytes = ${base}\n`)
}

function contentOf(path) {
  return existsSync(path) ? readFileSync(path, 'utf8') : ''
}

function write(target, content) {
  if (contentOf(target) === content) return
  const draft = `${target}.${process.pid}.generated.js`
  writeFileSync(draft, content)
  renameSync(draft, target)
}

/** Covers every file that is imported, also from outside the folder. */
function hashOf(folder, base) {
  const hash = createHash('sha256').update([...FLAGS, base].join())
  const files = new Set([join(folder, 'index.ts')])
  for (const file of files) {
    const text = readFileSync(file, 'utf8')
    hash.update(text)
    for (const [, path] of text.matchAll(/from '(\..*)'/g))
      files.add(join(dirname(file), `${path}.ts`))
  }
  return hash.digest('hex')
}

async function compile(folder, base) {
  const { main } = await import('assemblyscript/asc')
  let binary
  const { error, stderr } = await main(
    ['index.ts', '--baseDir', folder, '--outFile', 'out.wasm', '--memoryBase', `${base}`, ...FLAGS],
    { writeFile: (name, contents) => void (name === 'out.wasm' && (binary = contents)) },
  )
  if (error) throw new Error(`${folder} does not compile:\n${stderr}`)
  return binary
}

/** The least size of memory that a module accepts, which is where its data ends. */
function endOfData(binary) {
  const name = Buffer.from('\x03env\x06memory\x02\x03', 'latin1')
  const start = binary.indexOf(name)
  if (start < 0) throw new Error('A module does not import its memory.')
  let pages = 0
  for (let at = start + name.length, shift = 0; ; at++, shift += 7) {
    pages |= (binary[at] & 0x7f) << shift
    if (binary[at] < 0x80) return pages * PAGE_BYTES
  }
}

if (process.argv[1] === script) await buildWasm()
