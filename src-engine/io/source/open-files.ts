import { randomUUID } from 'node:crypto'
import { close, closeSync, fstatSync, openSync, statSync, unlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { ReadRequest, Source } from '../read-options.ts'
import { chunksOfStream, openPipe } from './chunks-of-stream.ts'
import { fileError } from './file-error.ts'
import { changedWhileRead } from './read-range.ts'

/** How much of a file is unpacked or decoded for a preview. */
export const PREVIEW_BYTES: number = 8 * 2 ** 20

/** Freeing the pages of a larger temporary copy takes long enough not to wait for. */
const SLOW_CLOSE_BYTES = 64 * 2 ** 20

export interface GrowingCopy {
  /** What has been written so far. */
  readonly source: Source
  /** Writes the next chunk. False if there was none. */
  grow(): Promise<boolean>
}

export async function growToEnd(copy: GrowingCopy): Promise<void> {
  while (await copy.grow());
}

/** The user's file and the temporary copies made of it for one read. */
export class OpenFiles {
  readonly #name: string
  readonly #request: ReadRequest
  readonly #descriptors: number[] = []
  #original: { readonly source: Source; readonly modified: number } | undefined

  constructor(name: string, request: ReadRequest) {
    this.#name = name
    this.#request = request
  }

  /** Opens the file without locking it. A pipe is copied first, since it can be read only once. */
  async open(): Promise<Source> {
    const name = this.#name
    const kind = statSync(name)
    if (kind.isDirectory()) throw fileError(name, 'EISDIR')
    if (kind.isFIFO())
      return this.copyWhole(chunksOfStream(await openPipe(name), this.#request.execution.cancel))
    if (!kind.isFile()) throw fileError(name, 'EINVAL', 'it is not a regular file')
    const descriptor = openSync(name, 'r')
    this.#descriptors.push(descriptor)
    const { size, mtimeMs } = fstatSync(descriptor)
    const source = { name, descriptor, start: 0, end: size, partial: false }
    this.#original = { source, modified: mtimeMs }
    return source
  }

  /** Like `copyWhole`, but stops early for a preview. `partial` says that `chunks` do too. */
  async copy(chunks: AsyncIterable<Uint8Array>, partial: boolean): Promise<Source> {
    const limit = this.#request.previewRows === undefined ? Infinity : PREVIEW_BYTES
    const source = await this.copyWhole(chunks, async (copy) => {
      while (copy.source.end < limit && (await copy.grow()));
    })
    return { ...source, partial: partial || source.partial }
  }

  /**
   * Writes `chunks` to a private file without a name, so that not even a crash leaves it behind.
   * `fill` may watch the copy grow, or leave it partial.
   */
  async copyWhole(
    chunks: AsyncIterable<Uint8Array>,
    fill: (copy: GrowingCopy) => Promise<void> = growToEnd,
  ): Promise<Source> {
    const path = join(tmpdir(), `octopus-${randomUUID()}`)
    const descriptor = openSync(path, 'wx+', 0o600)
    this.#descriptors.push(descriptor)
    unlinkSync(path)
    const iterator = chunks[Symbol.asyncIterator]()
    const copy = {
      source: { name: this.#name, descriptor, start: 0, end: 0, partial: true },
      grow: async (): Promise<boolean> => {
        if (!copy.source.partial) return false
        const { done = false, value } = await iterator.next()
        this.#request.execution.cancel?.throwIfCancelled()
        if (!done) writeFileSync(descriptor, value)
        const end = copy.source.end + (done ? 0 : value.length)
        copy.source = { ...copy.source, end, partial: !done }
        return !done
      },
    }
    try {
      await fill(copy)
      return copy.source
    } finally {
      await iterator.return?.()
    }
  }

  /** Throws if the file was rewritten meanwhile. One that only grew, like a log, is fine. */
  checkUnchanged(): void {
    if (!this.#original) return
    const { source, modified } = this.#original
    const { size, mtimeMs } = fstatSync(source.descriptor)
    if (size <= source.end && mtimeMs !== modified) throw changedWhileRead(this.#name)
  }

  close(): void {
    for (const descriptor of this.#descriptors.splice(0)) {
      const { nlink, size } = fstatSync(descriptor)
      if (nlink === 0 && size > SLOW_CLOSE_BYTES) close(descriptor, () => {})
      else closeSync(descriptor)
    }
  }
}
