// A result that is written among its own inputs would be read with them the next time. So a hidden
// file beside it notes its name and size, and it is left out for as long as it has both.
import { appendFileSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'

export const OUTPUTS_NOTE = '.octopus-outputs'

export function noteOutput(path: string): void {
  if (!isOwnOutput(path, notedOutputs(dirname(path)))) {
    appendFileSync(join(dirname(path), OUTPUTS_NOTE), `${lineOf(path)}\n`)
  }
}

export function notedOutputs(folder: string): ReadonlySet<string> {
  const note = join(folder, OUTPUTS_NOTE)
  const exists = statSync(note, { throwIfNoEntry: false })?.isFile()
  return new Set(exists ? readFileSync(note, 'utf8').split(/\r?\n/) : [])
}

export function isOwnOutput(path: string, noted: ReadonlySet<string>): boolean {
  return noted.size > 0 && noted.has(lineOf(path))
}

function lineOf(path: string): string {
  return JSON.stringify([basename(path), statSync(path, { throwIfNoEntry: false })?.size])
}
