import { createHash, randomUUID } from 'node:crypto'
import { createReadStream, createWriteStream, existsSync } from 'node:fs'
import { mkdir, rm, stat, statfs } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { basename, dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { Refusal } from './guard.ts'

const MAX_NAME_BYTES = 200

/** The only files that the browser form reads, and those that it has written for download. */
export class Transfers {
  readonly #folder: string
  /** Those named on the command line, then uploads, in the order in which they came. */
  readonly #readable: string[]
  readonly #uploads = new Map<string, string>()
  /** The folder of each group of uploads. */
  readonly #groups = new Map<string, string>()
  readonly #downloads = new Map<string, string>()

  /** `folder` is private, and is removed by the caller. */
  constructor(folder: string, named: readonly string[]) {
    this.#folder = folder
    this.#readable = [...named]
  }

  /** The readable file at `path`, or else the latest one of the same name. */
  standIn(path: string): string | undefined {
    if (this.#readable.includes(path)) return path
    return this.#readable.filter((readable) => basename(readable) === basename(path)).at(-1)
  }

  uploadedPath(id: string): string {
    const path = this.#uploads.get(id)
    if (path === undefined) throw new OctopusError('argument', 'No such file was sent.')
    return path
  }

  /**
   * Streams the request's body to a file, and returns the id of the upload. The files of a `group`
   * lie side by side. For one in `folders`, the id stands for the outermost of them.
   */
  async receive(
    request: IncomingMessage,
    name: string,
    { group, folders = [] }: { readonly group?: string; readonly folders?: readonly string[] } = {},
  ): Promise<string> {
    const bytes = Number(request.headers['content-length'])
    if (Number.isNaN(bytes)) throw new Refusal(411, 'An upload must state its length.')
    const { bavail, bsize } = await statfs(this.#folder)
    if (bytes > bavail * bsize) {
      throw new Refusal(
        413,
        'The temporary folder has no room for it. Name it on the command line instead.',
      )
    }
    const write = (path: string): Promise<void> =>
      pipeline(request, createWriteStream(path, { flags: 'wx', mode: 0o600 }))
    const id =
      group === undefined
        ? (await this.#create(name, this.#uploads, write)).id
        : await this.#addToGroup(group, [...folders, name].map(safeName), write)
    const path = this.uploadedPath(id)
    if (this.#readable.at(-1) !== path) this.#readable.push(path)
    return id
  }

  /** Has `write` make a file, which `send` then gives out once under the returned id. */
  prepare<Result>(name: string, write: (path: string) => Promise<Result>) {
    return this.#create(name, this.#downloads, write)
  }

  async send(id: string, response: ServerResponse): Promise<void> {
    const path = this.#downloads.get(id)
    if (path === undefined) throw new Refusal(404, 'That download is gone. Export it again.')
    this.#downloads.delete(id)
    try {
      const name = encodeURIComponent(basename(path)).replace(
        /['()*]/g,
        (sign) => `%${sign.charCodeAt(0).toString(16)}`,
      )
      response.writeHead(200, {
        'Content-Type': 'application/octet-stream',
        'Content-Length': (await stat(path)).size,
        'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
      })
      await pipeline(createReadStream(path), response)
    } finally {
      await rm(dirname(path), { recursive: true, force: true, maxRetries: 3 })
    }
  }

  async #addToGroup(
    group: string,
    names: readonly string[],
    write: (path: string) => Promise<void>,
  ): Promise<string> {
    const key = this.#groups.get(group) ?? randomUUID()
    this.#groups.set(group, key)
    const path = join(this.#folder, key, ...names)
    if (existsSync(path)) throw new Refusal(409, 'A file of that name was sent with it.')
    await mkdir(dirname(path), { recursive: true })
    await write(path).catch(async (error: unknown) => {
      await rm(path, { force: true })
      throw error
    })
    const id = createHash('sha256').update(`${key}/${names[0]}`).digest('hex').slice(0, 32)
    this.#uploads.set(id, join(this.#folder, key, names[0]))
    return id
  }

  /** Each file has a folder of its own, so that it can keep its name. */
  async #create<Result>(
    name: string,
    into: Map<string, string>,
    write: (path: string) => Promise<Result>,
  ) {
    const id = randomUUID()
    const path = join(this.#folder, id, safeName(name))
    await mkdir(dirname(path))
    try {
      const result = await write(path)
      into.set(id, path)
      return { id, result }
    } catch (error) {
      await rm(dirname(path), { recursive: true, force: true, maxRetries: 3 })
      throw error
    }
  }
}

/** One part of a path on any system. A long name loses its start, since the extension matters. */
function safeName(name: string): string {
  const characters = [...name.slice(-MAX_NAME_BYTES).replace(/[\\/:*?"<>|\p{Cc}\p{Cs}]/gu, '-')]
  while (Buffer.byteLength(characters.join('')) > MAX_NAME_BYTES) characters.shift()
  return characters.join('').replace(/^\.*$/, 'file')
}
