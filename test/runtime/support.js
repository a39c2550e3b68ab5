import { execFile } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { scriptUrl } from '../support/built.js'

/** Runs a program against the built library, and gives what it returns. */
export async function runProgram(path, body, { flags = [], env, shell } = {}) {
  writeFileSync(
    path,
    `import fs from 'node:fs'
     const { Octopus, DataFrame } = await import('${scriptUrl('index')}')
     const outcome = (work) => Promise.resolve().then(work).then(() => 'done', (error) => error.code ?? error.stack)
     console.log(JSON.stringify(await (async () => { ${body} })()))`,
  )
  const command = [process.execPath, ...flags, path]
  const [file, ...args] = shell ? ['sh', '-c', `${shell}; exec "$@"`, 'sh', ...command] : command
  const { stdout } = await promisify(execFile)(file, args, { env: { ...process.env, ...env } })
  return JSON.parse(stdout)
}
