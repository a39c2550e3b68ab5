import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { scriptUrl } from './built.js'

const ENTRIES = { 'octopus-explorer': 'index', 'octopus-explorer/threads': 'threads' }
const FENCE = /^```(\w*)([^\n]*)\n([\s\S]*?)^```$/gm
/** An expression on one line, then `// =>` and the value that it must equal. */
const CLAIM = /^(\s*)(\S.*?) \/\/ => (.+)$/gm

/** The fenced blocks of a page. `info` is what follows the language on the opening line. */
export function codeBlocks(page) {
  const text = readFileSync(page, 'utf8')
  return [...text.matchAll(FENCE)].map((match) => ({
    language: match[1],
    info: match[2].trim(),
    code: match[3],
    line: text.slice(0, match.index).split('\n').length,
  }))
}

/**
 * Runs the `js` blocks of a page against the built package, in one new process and an empty
 * folder, and resolves to `{ examples, claims, stdout }`.
 *
 * - Each block is a module of its own, run in page order. A block opened with `js setup` is also
 *   put in front of every later one.
 * - A line `expression // => value` asserts deep equality.
 * - A block of any language opened with `file=NAME` is written to the folder first, like `files`.
 */
export async function runExamples(page, { files = {} } = {}) {
  const blocks = codeBlocks(page)
  const folder = mkdtempSync(join(tmpdir(), 'octopus-examples-'))
  const write = (name, content) => {
    mkdirSync(join(folder, name, '..'), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  try {
    for (const [name, content] of Object.entries(files)) write(name, content)
    const modules = []
    let setup = ''
    for (const { language, info, code, line } of blocks) {
      if (info.startsWith('file=')) write(info.slice('file='.length), toModule(code))
      else if (language === 'js') {
        modules.push(`example-at-line-${line}.mjs`)
        write(modules.at(-1), toModule(setup + code))
        if (info === 'setup') setup += code
      }
    }
    if (modules.length === 0) throw new Error(`${page} has no examples.`)
    write('all.mjs', modules.map((name) => `await import('./${name}')\n`).join(''))
    const options = { cwd: folder, timeout: 100_000 }
    const { stdout } = await promisify(execFile)(process.execPath, ['all.mjs'], options)
    const claims = blocks.reduce((sum, { code }) => sum + [...code.matchAll(CLAIM)].length, 0)
    return { examples: modules.length, claims, stdout }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

function toModule(code) {
  const linked = code.replace(/from '(octopus-explorer[\w/]*)'/g, (_, name) => {
    return `from '${scriptUrl(ENTRIES[name])}'`
  })
  const checked = linked.replace(CLAIM, '$1;claimEqual($2, $3)')
  if (checked === linked) return linked
  return `${checked}import { deepStrictEqual as claimEqual } from 'node:assert'\n`
}
