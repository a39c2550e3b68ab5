import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { OctopusError } from '../../../src-engine/runtime/errors.ts'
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
    const sources = workspace.loadedTabs.map((tab) => tab.definition.path)
    const [target, ...open] = await Promise.all([path, ...sources].map(identityOf))
    if (target !== undefined && open.includes(target)) {
      const message = `${basename(path)} is open, and Octopus never changes a file that it reads. Choose another name.`
      throw new OctopusError('file', message, { file: path })
    }
    return { ...(await write(path)), name: basename(path) }
  })
}

/** A tab's name as the start of a file's name. */
export function stemOf(name: string): string {
  return name.replace(/\.[a-z]+(\.gz)?$/i, '').replace(/[\\/:*?"<>|\p{Cc}]/gu, '-') || 'table'
}

/** The same for every path to one file, links included. Undefined if there is no file. */
async function identityOf(path: string): Promise<string | undefined> {
  const status = await stat(path, { bigint: true }).catch(() => undefined)
  return status && `${status.dev} ${status.ino}`
}
