import { readdirSync, type Dirent } from 'node:fs'
import { basename, join } from 'node:path'
import type { Table } from '../../columns/table.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { defaultExecution, type Execution } from '../../runtime/execution.ts'
import { requireText } from '../arguments/checks.ts'
import { tableOfObjects } from './build-table.ts'
import { atChosenPrecision } from '../values/convert.ts'
import { readFile, type ReadOptions } from './read.ts'
import { SAMPLES } from './samples.ts'
import { settings } from '../arguments/settings.ts'

const EXTENSION = /\.(csv|tsv|json|jsonl|ndjson|xlsx|parquet|arrow|feather)(\.gz)?$/i

export function datasetNames(): string[] {
  return [...new Set([...datasetPaths().map((path) => basename(path)), ...SAMPLES.keys()])]
}

export async function loadDataset(
  name: string,
  options?: ReadOptions,
): Promise<{ readonly table: Table; readonly execution: Execution }> {
  requireText("A dataset's name", name)
  const path = datasetPaths().find((found) =>
    [basename(found), basename(found).replace(EXTENSION, '')].includes(name),
  )
  if (path) return readFile(path, options)
  const sample = SAMPLES.get(name)
  if (sample) {
    const execution = defaultExecution
    return { table: atChosenPrecision(tableOfObjects(sample(), execution), execution), execution }
  }
  throw new OctopusError(
    'file',
    `There is no dataset ${JSON.stringify(name)}. The datasets are: ${datasetNames().join(', ')}. ` +
      'Add its folder to DataFrame.opts.DATASETS.',
  )
}

function datasetPaths(): string[] {
  return settings.DATASETS.flatMap(pathsIn)
}

/** A folder's own files come before those of its subfolders. Links to folders are not followed. */
function pathsIn(folder: string): string[] {
  const entries = listFolder(folder)
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
  const files = entries.filter((entry) => !entry.isDirectory() && EXTENSION.test(entry.name))
  const folders = entries.filter((entry) => entry.isDirectory())
  return [
    ...files.map(({ name }) => join(folder, name)),
    ...folders.flatMap(({ name }) => pathsIn(join(folder, name))),
  ]
}

/** As on any search path, a folder that is absent or closed holds nothing. */
function listFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'ENOENT' || code === 'EACCES' || code === 'ENOTDIR') return []
    throw error
  }
}
