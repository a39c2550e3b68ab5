// The app cannot read the command's standard input, so the command hands it over in a file.
import { createWriteStream } from 'node:fs'
import { mkdtemp } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'

const FOLDER_PREFIX = 'octopus-input-'
const NAME = 'Standard input'

export async function saveStandardInput(): Promise<string> {
  const path = join(await mkdtemp(join(tmpdir(), FOLDER_PREFIX)), NAME)
  await pipeline(process.stdin, createWriteStream(path, { mode: 0o600 }))
  return path
}

export function isPipedInput(path: string): boolean {
  return basename(path) === NAME && basename(dirname(path)).startsWith(FOLDER_PREFIX)
}
