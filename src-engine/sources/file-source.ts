import { createHash } from 'node:crypto'
import { stat } from 'node:fs/promises'
import { setImmediate } from 'node:timers/promises'
import type { ReadOverrides } from '../io/read-options.ts'
import { findFiles } from './list/list-files.ts'
import { noteOutput } from './list/own-outputs.ts'
import { statusOf } from './list/walk.ts'
import { STANDARD_INPUT, type Location, type Place } from './location.ts'
import { isMany } from './read-location.ts'

export interface FileSource extends Place {
  readonly overrides: ReadOverrides
}

const FILES_PER_TURN = 500

/** Differs once a file has been written to, replaced, added or removed. Undefined if there is none. */
export async function fingerprintOf(location: Location): Promise<string | undefined> {
  if (!isMany(location)) {
    const status = await stat(location as string).catch(() => undefined)
    return status && `${status.size} ${status.mtimeMs} ${status.ino}`
  }
  const paths = await pathsOf(location)
  const hash = createHash('sha256')
  for (const [index, path] of paths.sort().entries()) {
    if (index % FILES_PER_TURN === 0) await setImmediate()
    const status = statusOf(path)
    hash.update(`${path}\0${status?.size} ${status?.mtimeMs} ${status?.ino}\0`)
  }
  return paths.length > 0 ? hash.digest('hex') : undefined
}

/** The files on disk that reading a location may open. None if it cannot be listed. */
export async function pathsOf(location: Location): Promise<string[]> {
  if (!isMany(location)) return location === STANDARD_INPUT ? [] : [location as string]
  const { found } = await findFiles(location).catch(() => ({ found: [] }))
  return found.filter(({ role }) => role !== 'output' && role !== 'other').map(({ path }) => path)
}

/** Whether `path` is one of the files that these locations read, by any name or link. */
export async function isAmong(path: string, locations: readonly Location[]): Promise<boolean> {
  const target = await stat(path, { bigint: true }).catch(() => undefined)
  if (!target?.isFile()) return false
  for (const location of locations) {
    for (const input of await pathsOf(location)) {
      if (statusOf(input)?.size !== Number(target.size)) continue
      const { dev, ino } = await stat(input, { bigint: true })
      if (dev === target.dev && ino === target.ino) return true
    }
  }
  return false
}

/** Call it after writing a result of these locations, so that they will not take it for an input. */
export async function keepOutOf(locations: readonly Location[], output: string): Promise<void> {
  if (await isAmong(output, locations.filter(isMany))) noteOutput(output)
}
