import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { isAddress } from '../steps/recipe/address.ts'

/** A file, a zip, a folder, a pattern or `-`; or a list of files, zips, folders and patterns. */
export type Location = string | readonly string[]

export const STANDARD_INPUT = '-'

/** A location as tabs and recipes keep it. */
export interface Place {
  readonly path: string
  /** If only these files are meant: their paths from the folder `path`, with forward slashes. */
  readonly files?: readonly string[]
}

const NAMES_SHOWN = 5

export function locationOf({ path, files }: Place): Location {
  return files ? files.map((file) => join(path, file)) : path
}

/** The place of a list of absolute paths. */
export function placeOf(paths: readonly string[]): Place {
  const path = commonFolder(paths.map((each) => dirname(each)))
  return { path, files: paths.map((each) => relative(path, each).split(sep).join('/')) }
}

/** What a tab is called. */
export function titleOf({ path, files }: Place): string {
  if (isAddress(path)) return path.split('/').slice(3).map(decodeURIComponent).join('.') || path
  return files ? `${files.length.toLocaleString('en-US')} files` : basename(path) || path
}

export function nameOfLocation(location: Location): string {
  if (location === STANDARD_INPUT) return 'standard input'
  return typeof location === 'string' ? location : someNames(location)
}

/** The deepest folder that is or holds each of these. */
export function commonFolder(folders: readonly string[]): string {
  let common = resolve(folders[0])
  for (const folder of new Set(folders)) {
    const inside = join(resolve(folder), sep)
    while (!inside.startsWith(join(common, sep)) && dirname(common) !== common) {
      common = dirname(common)
    }
  }
  return common
}

export function someNames(names: readonly string[]): string {
  const more = names.length - NAMES_SHOWN
  const shown = names.slice(0, NAMES_SHOWN).join(', ')
  return more > 0 ? `${shown} and ${more.toLocaleString('en-US')} more` : shown
}
