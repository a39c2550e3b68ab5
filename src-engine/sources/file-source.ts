import { stat } from 'node:fs/promises'
import type { ReadOverrides } from '../io/read-options.ts'

export interface FileSource {
  readonly path: string
  readonly overrides: ReadOverrides
}

/** Differs once the file has been written to or replaced. Undefined if there is no file. */
export async function fingerprintOf(path: string): Promise<string | undefined> {
  const status = await stat(path).catch(() => undefined)
  return status && `${status.size} ${status.mtimeMs} ${status.ino}`
}
