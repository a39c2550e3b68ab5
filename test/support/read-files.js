import { writeFileSync } from 'node:fs'
import { readPlain } from './read-plain.js'
import { scratchFolder } from './scratch-folder.js'
import { executions } from './tables.js'

/** One thread with whole files, and two and five with ranges of a few bytes. */
export const splits = [
  { execution: executions[0], chunkBytes: undefined },
  { execution: executions[1], chunkBytes: 25 },
  { execution: executions[2], chunkBytes: 3 },
]

/** `write` puts content in a scratch file and returns its path; `read` goes on to read it. */
export function scratchFiles() {
  const pathOf = scratchFolder()
  const write = (content, name = 'table.csv') => {
    writeFileSync(pathOf(name), content)
    return pathOf(name)
  }
  const read = (content, overrides, request) => readPlain(write(content), overrides, request)
  return { pathOf, write, read }
}
