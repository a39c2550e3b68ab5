import { randomUUID } from 'node:crypto'
import { basename } from 'node:path'
import type { WebSocket } from 'ws'
import { z } from 'zod'
import { LIMITS } from '../../src-engine/io/limits.ts'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { pathFromRecipe, RECIPE_EXTENSION } from '../../src-engine/steps/recipe/recipe.ts'
import { Connection } from '../host/connection.ts'
import type { Host } from '../host/host.ts'
import type { Platform } from '../host/platform.ts'
import { id } from '../protocol/schemas.ts'
import { decode, encode, type ServerMessage } from '../protocol/socket.ts'
import type { Transfers } from './transfers.ts'

const pickAnswer = z.strictObject({ pickId: id, picked: z.array(id).max(LIMITS.files) })
const INVALID_DATA = 1007

/** A recipe may name any file, but gets only one that the user gave to this server. */
export function recipeAccess(transfers: Transfers): Pick<Platform, 'pathFromRecipe'> {
  return {
    pathFromRecipe(name, recipePath) {
      const path = transfers.standIn(pathFromRecipe(name, recipePath))
      if (path !== undefined) return path
      throw new OctopusError(
        'file',
        `${basename(recipePath)} needs ${name}, but the browser form reads only files that were ` +
          'dropped or named on its command line. Drop that file and open the recipe again.',
      )
    },
  }
}

/** Serves one page until its socket closes. */
export function servePage(socket: WebSocket, host: Host, transfers: Transfers): void {
  const send = (message: ServerMessage): void => socket.send(encode(message))
  const picks = new Map<string, (picked: readonly string[]) => void>()

  const platform: Platform = {
    ...recipeAccess(transfers),
    async pickFiles(kind) {
      const pickId = randomUUID()
      const recipe = kind === 'recipe'
      send({
        pickId,
        accept: recipe ? `.${RECIPE_EXTENSION}` : '',
        multiple: !recipe,
        webkitdirectory: kind === 'folder',
      })
      const picked = await new Promise<readonly string[]>((resolve) => picks.set(pickId, resolve))
      picks.delete(pickId)
      return picked.map((upload) => transfers.uploadedPath(upload))
    },
    async saveFile({ stem, extensions }, write) {
      const prepared = await transfers.prepare(`${stem}.${extensions[0]}`, write)
      send({ download: `download/${prepared.id}` })
      return prepared.result
    },
    droppedPath: (upload) => transfers.uploadedPath(upload),
    // Where the download will land is not known.
    nameInRecipe: (path) => basename(path),
  }

  const connection = new Connection(host, platform, send)
  socket.on('message', (data) => {
    let message: unknown
    try {
      message = decode(String(data))
    } catch {
      return socket.close(INVALID_DATA)
    }
    const answer = pickAnswer.safeParse(message).data
    if (answer) picks.get(answer.pickId)?.(answer.picked)
    else void connection.receive(message)
  })
  // The socket has closed itself by then, with a code that tells the page why.
  socket.on('error', () => {})
  socket.on('close', () => {
    connection.close()
    for (const dismiss of picks.values()) dismiss([])
  })
  // A page that connects again has missed what happened meanwhile.
  send({ event: 'state', payload: host.state })
}
