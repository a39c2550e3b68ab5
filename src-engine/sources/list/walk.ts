import { readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs'
import { join, parse, resolve, sep } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { LIMITS } from '../../io/limits.ts'
import { explainFileError, fileError } from '../../io/source/file-error.ts'
import { tooManyFiles } from '../../io/source/zip.ts'
import type { CancelFlag } from '../../threads/cancel-flag.ts'
import { isHidden, isWorkFolder, roleOfFile, type Role } from './file-role.ts'
import { isOwnOutput, notedOutputs, OUTPUTS_NOTE } from './own-outputs.ts'
import { hasWildcards, nameMatcher } from './pattern.ts'

export interface Found {
  /** Absolute. */
  readonly path: string
  readonly role: Role | 'output'
}

/** A search gives up after this many names, whether they match or not. */
const MAX_NAMES = 10 * LIMITS.files
const FOLDERS_PER_TURN = 64

/** Undefined for whatever reason the path cannot be looked at. */
export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

/** A path that exists is never one. */
export function isPattern(path: string): boolean {
  return hasWildcards(path) && !statusOf(path)
}

/** The folder in which a pattern starts, and the names that follow. */
export function splitPattern(pattern: string): { root: string; rest: string[] } {
  const path = resolve(pattern)
  let { root } = parse(path)
  const rest = path.slice(root.length).split(sep)
  while (rest.length > 1 && !isPattern(join(root, rest[0]))) root = join(root, rest.shift()!)
  return { root, rest }
}

/** Finds the files of folders and patterns, each once, whatever links lead to it. */
export class Walk {
  readonly #name: string
  readonly #cancel: CancelFlag | undefined
  /** By real path. */
  readonly #found = new Map<string, Found>()
  readonly #visited = new Set<string>()
  /** Followed last, so that a file goes by its own name where it can. */
  readonly #links: (() => Promise<void> | void)[] = []
  #names = 0

  constructor(name: string, cancel?: CancelFlag) {
    this.#name = name
    this.#cancel = cancel
  }

  /** Adds a file, folder or pattern, and gives the folder that it starts in. */
  async add(given: string): Promise<string> {
    const path = resolve(given)
    if (isPattern(given)) {
      const { root, rest } = splitPattern(given)
      if (statusOf(root)?.isDirectory()) await this.#search(root, rest)
      return root
    }
    try {
      const status = statSync(path)
      if (status.isDirectory()) await this.#search(path, [])
      else if (status.isFile()) this.#keep(realpathSync.native(path), { path, role: 'table' })
      else throw fileError(given, 'EINVAL', 'it is not a regular file')
      return status.isFile() ? parse(path).dir : path
    } catch (error) {
      throw explainFileError(given, error)
    }
  }

  async finish(): Promise<Found[]> {
    for (const follow of this.#links) await follow()
    return [...this.#found.values()]
  }

  /** With no names left to match, everything below the folder is taken. */
  async #search(folder: string, rest: readonly string[]): Promise<void> {
    const { real, entries } = listFolder(folder)
    const visit = [real, ...rest].join('\0')
    if (this.#visited.has(visit)) return
    if (this.#visited.add(visit).size % FOLDERS_PER_TURN === 0) await setImmediate()
    this.#cancel?.throwIfCancelled()
    if ((this.#names += entries.length) > MAX_NAMES) throw tooManyFiles(this.#name)

    const [first = '**', ...later] = rest
    const anyDepth = first === '**'
    if (anyDepth && later.length > 0) await this.#search(folder, later)
    const isLiteral = entries.some(({ name }) => name === first)
    const fits = isLiteral ? (name: string) => name === first : nameMatcher(first)
    const hasNote = entries.some(({ name }) => name === OUTPUTS_NOTE)
    const noted = hasNote ? notedOutputs(folder) : new Set<string>()

    for (const entry of entries) {
      const { name } = entry
      if (!fits(name) || (!isLiteral && isHidden(name))) continue
      const path = join(folder, name)
      const take = (kind: Dirent | Stats | undefined, target: () => string) => {
        if (kind?.isDirectory() && (isLiteral || !isWorkFolder(name))) {
          return this.#search(path, anyDepth ? rest : later)
        }
        const role = roleOfFile(name)
        if (later.length > 0 || role === 'clutter') return
        if (!kind?.isFile()) return this.#keep(path, { path, role: 'other' })
        this.#keep(target(), { path, role: isOwnOutput(path, noted) ? 'output' : role })
      }
      if (entry.isDirectory()) await take(entry, () => path)
      else if (!entry.isSymbolicLink()) void take(entry, () => join(real, name))
      else {
        this.#links.push(() => {
          const status = statusOf(path)
          const target = status ? realpathSync.native(path) : path
          // A link to a folder above would bring in all that lies beside this one.
          if (!join(real, sep).startsWith(join(target, sep))) return take(status, () => target)
        })
      }
    }
  }

  #keep(real: string, file: Found): void {
    if (!this.#found.has(real)) this.#found.set(real, file)
    if (this.#found.size > LIMITS.files) throw tooManyFiles(this.#name)
  }
}

function listFolder(folder: string): { real: string; entries: Dirent[] } {
  try {
    const entries = readdirSync(folder, { withFileTypes: true })
    return { real: realpathSync.native(folder), entries }
  } catch (error) {
    throw explainFileError(folder, error)
  }
}
