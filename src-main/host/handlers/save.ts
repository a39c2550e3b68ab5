import { basename } from 'node:path'
import { OctopusError } from '../../../src-engine/runtime/errors.ts'
import { isAmong, keepOutOf } from '../../../src-engine/sources/file-source.ts'
import { locationOf } from '../../../src-engine/sources/location.ts'
import type { Saved } from '../../protocol/requests.ts'
import type { SaveRequest } from '../platform.ts'
import type { Call } from './call.ts'

/** Asks where to save and has `write` do so, unless that would replace the file of a tab. */
export function save<Details extends object | void>(
  { platform, workspace }: Call,
  request: SaveRequest,
  write: (path: string) => Promise<Details>,
): Promise<Saved<Details>> {
  return platform.saveFile(request, async (path) => {
    const sources = workspace.loadedTabs.map((tab) => locationOf(tab.definition))
    if (await isAmong(path, sources)) {
      const message = `${basename(path)} is open, and Octopus never changes a file that it reads. Choose another name.`
      throw new OctopusError('file', message, { file: path })
    }
    const details = await write(path)
    await keepOutOf(sources, path)
    return { ...details, name: basename(path) }
  })
}

/** A tab's name as the start of a file's name. */
export function stemOf(name: string): string {
  return name.replace(/\.[a-z]+(\.gz)?$/i, '').replace(/[\\/:*?"<>|\p{Cc}]/gu, '-') || 'table'
}
