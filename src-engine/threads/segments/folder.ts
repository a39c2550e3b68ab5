import { accessSync, constants, lstatSync, mkdirSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

/** Linux keeps this folder in memory. */
const MEMORY_FOLDER = '/dev/shm'

/** The folder of this user's segments, made if need be. Nobody else can look into it. */
export function segmentFolder(): string {
  const user = process.getuid?.()
  const folder = resolve(join(baseFolder(), `octopus-${user ?? 'segments'}`))
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  // Its parent is open to all, so someone else may have made it first. On Windows it is not.
  const found = lstatSync(folder)
  if (user !== undefined && (!found.isDirectory() || found.uid !== user || found.mode & 0o077)) {
    throw new Error(
      `${folder} is not private to this user. Remove it, or set OCTOPUS_SEGMENTS to another folder.`,
    )
  }
  return folder
}

function baseFolder(): string {
  if (process.env.OCTOPUS_SEGMENTS) return process.env.OCTOPUS_SEGMENTS
  try {
    accessSync(MEMORY_FOLDER, constants.W_OK)
    return MEMORY_FOLDER
  } catch {
    return tmpdir()
  }
}
