import { closeSync, openSync, statSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { LIMITS, unpackLimit } from '../../io/limits.ts'
import type { Source, Warning } from '../../io/read-options.ts'
import { explainFileError } from '../../io/source/file-error.ts'
import { listZip, tooManyFiles, type ZipEntry } from '../../io/source/zip.ts'
import { NaturalKeyWriter } from '../../kernels/sort/natural-key.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { CancelFlag } from '../../threads/cancel-flag.ts'
import { commonFolder, nameOfLocation, someNames, type Location } from '../location.ts'
import { isHidden, isWorkFolder, isZipName, roleOfFile } from './file-role.ts'
import type { ListedFile } from './listed-file.ts'
import { Walk, type Found } from './walk.ts'

export interface Listing {
  /** For messages. */
  readonly name: string
  /** At least one, in natural order. */
  readonly files: readonly ListedFile[]
  /** Those of them whose names do not say that they are tables, if others' do. */
  readonly doubtful: ReadonlySet<string>
  /** What was left out. */
  readonly warnings: readonly Warning[]
}

type Candidate = Found & Pick<ListedFile, 'stored' | 'entry'>

const KEY_FOLDER = /^([^=]+)=(.*)$/s
const NO_VALUE = ['', '__HIVE_DEFAULT_PARTITION__']

/** The files of a folder, a pattern or a list of them, with each zip among them as a folder. */
export async function listFiles(location: Location, cancel?: CancelFlag): Promise<Listing> {
  const { found, root } = await findFiles(location, cancel)
  const name = nameOfLocation(location)
  const candidates: Candidate[] = []
  for (const file of found) {
    cancel?.throwIfCancelled()
    for (const candidate of await candidatesOf(file)) candidates.push(candidate)
    if (candidates.length > LIMITS.files) throw tooManyFiles(name)
  }
  return sortOut(name, root, candidates)
}

export async function findFiles(
  location: Location,
  cancel?: CancelFlag,
): Promise<{ found: Found[]; root: string }> {
  const name = nameOfLocation(location)
  const given = [location].flat()
  if (given.length > LIMITS.files) throw tooManyFiles(name)
  const walk = new Walk(name, cancel)
  const roots: string[] = []
  for (const path of given) roots.push(await walk.add(path))
  return { found: await walk.finish(), root: commonFolder(roots) }
}

/** The files of one zip, which stays open while they are read. */
export function listEntries(zip: Source, entries: readonly ZipEntry[]): Listing {
  const stored = { file: zip.descriptor, size: zip.end }
  return sortOut(zip.name, zip.name, zipCandidates(zip.name, stored, entries))
}

async function candidatesOf(file: Found): Promise<Candidate[]> {
  const { path, role } = file
  let descriptor: number | undefined
  try {
    const status = statSync(path, { throwIfNoEntry: role !== 'other' })
    const stored = { file: path, size: status?.size ?? 0, modified: status?.mtimeMs }
    if (role !== 'table' || !isZipName(path) || stored.size === 0) return [{ ...file, stored }]
    descriptor = openSync(path, 'r')
    const zip = { name: path, descriptor, start: 0, end: stored.size, partial: false }
    const entries = await listZip(zip)
    return entries ? zipCandidates(path, stored, entries) : [{ ...file, stored }]
  } catch (error) {
    if (role === 'other') return [{ ...file, stored: { file: path, size: 0 } }]
    throw explainFileError(path, error)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

function zipCandidates(
  zip: string,
  stored: ListedFile['stored'],
  entries: readonly ZipEntry[],
): Candidate[] {
  const candidates = entries.flatMap((entry): Candidate[] => {
    const names = entry.name.split('/').filter((name) => name !== '.')
    const role = isZipName(entry.name) ? 'other' : roleOfFile(names.at(-1) ?? '.')
    if (role === 'clutter' || names.some((name) => isHidden(name) || isWorkFolder(name))) return []
    return [{ path: join(zip, entry.name), role, stored, entry }]
  })
  if (candidates.length > LIMITS.files) throw tooManyFiles(zip)
  const limit = unpackLimit(stored.size)
  if (candidates.reduce((bytes, { entry }) => bytes + entry!.size, 0) > limit) {
    const message =
      `${zip} unpacks to more than ${Math.floor(limit / 2 ** 20).toLocaleString('en-US')} MB, the ` +
      'limit for a compressed file of its size. If you trust it, unpack it yourself and open the result.'
    throw new OctopusError('limit', message, { file: zip })
  }
  return candidates
}

function sortOut(name: string, root: string, candidates: readonly Candidate[]): Listing {
  const all = inNaturalOrder(candidates)
  const withRole = (...roles: Found['role'][]): Candidate[] =>
    all.filter(({ role }) => roles.includes(role))
  const isFilled = ({ entry, stored }: Candidate): boolean => (entry ?? stored).size > 0
  const likely = withRole('table', 'doubtful')
  // Markdown is mostly prose, but a folder with nothing else is worth a try.
  const wanted = likely.length > 0 ? likely : all.filter(({ path }) => /\.md$/i.test(path))
  const tried = new Set(wanted)
  const taken = wanted.filter(isFilled)
  const leftOut = (why: string, files: readonly Candidate[]): Warning[] =>
    filesLeftOut(
      why,
      files.map(({ path }) => slashed(relative(root, path))),
    )
  const warnings = [
    ...leftOut(
      'not a table',
      withRole('other').filter((file) => !tried.has(file)),
    ),
    ...leftOut(
      'empty',
      wanted.filter((file) => !isFilled(file)),
    ),
    ...leftOut('a result that Octopus wrote there', withRole('output')),
  ]
  if (taken.length === 0) {
    const notes = warnings.map(({ message }) => ` ${message}`).join('')
    const message = `There is no file with a table in ${name}.${notes || ' Check the name and the folder.'}`
    throw new OctopusError('file', message, { file: name })
  }
  const folder = commonFolder(taken.map(({ path }) => dirname(path)))
  let top = root
  while (KEY_FOLDER.test(basename(top))) top = dirname(top)
  const files = taken.map(({ path, stored, entry }): ListedFile => {
    const keys = keysOf(relative(top, dirname(path)))
    return { path, name: slashed(relative(folder, path)), keys, stored, entry }
  })
  const doubtful = taken.some(({ role }) => role === 'table') ? withRole('doubtful') : []
  return { name, files, doubtful: new Set(doubtful.map(({ path }) => path)), warnings }
}

export function filesLeftOut(why: string, names: readonly string[]): Warning[] {
  if (names.length === 0) return []
  return [{ code: 'files-left-out', message: `Left out as ${why}: ${someNames(names)}.` }]
}

function keysOf(folders: string): Map<string, string | null> {
  const pairs = folders.split(sep).flatMap((folder) => {
    const [, key, value] = KEY_FOLDER.exec(folder) ?? []
    if (!key?.trim()) return []
    return [[unescaped(key), NO_VALUE.includes(value) ? null : unescaped(value)] as const]
  })
  return new Map(pairs)
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

function slashed(path: string): string {
  return path.split(sep).join('/')
}

/** Folder by folder, so that the files of one stay together. */
function inNaturalOrder(files: readonly Candidate[]): Candidate[] {
  const writer = new NaturalKeyWriter()
  const keyed = files.map((file) => {
    const bytes = Buffer.from(file.path.replaceAll(sep, '\u0001'))
    writer.length = 0
    writer.add(bytes, 0, bytes.length)
    return { file, key: Buffer.from(writer.bytes.buffer).toString('latin1', 0, writer.length) }
  })
  const compare = (a: string, b: string): number => Number(a > b) - Number(a < b)
  keyed.sort((a, b) => compare(a.key, b.key) || compare(a.file.path, b.file.path))
  return keyed.map(({ file }) => file)
}
