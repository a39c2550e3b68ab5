import { readdir, readFile, rename, rm } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { patiently } from '../../src-engine/io/output/patiently.ts'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import {
  parseStored,
  writeStored,
  type StoredFormat,
} from '../../src-engine/steps/recipe/stored-format.ts'

/** A file of the app's own that follows a value in memory. One that cannot be read is kept. */
export class StoredFile<Content extends object> {
  readonly #format: StoredFormat<Content>
  readonly #path: string
  readonly #report: (error: unknown) => void
  #content: Content
  #saved: string
  #writable = true
  #failing = false
  #writing = Promise.resolve()

  constructor(
    format: StoredFormat<Content>,
    path: string,
    initial: Content,
    report: (error: unknown) => void,
  ) {
    this.#format = format
    this.#path = path
    this.#report = report
    this.#content = initial
    this.#saved = JSON.stringify(initial)
  }

  get content(): Content {
    return this.#content
  }

  /** Never rejects. */
  async load(): Promise<void> {
    try {
      await this.#removeUnfinished()
      this.#content = parseStored(this.#format, await readFile(this.#path, 'utf8'), this.#path)
      this.#saved = JSON.stringify(this.#content)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') await this.#setAside(error as Error)
    }
  }

  /** Starts to write at once, so that a kill loses next to nothing. Changes meanwhile share a write. */
  update(change: Partial<Content>): void {
    this.#content = { ...this.#content, ...change }
    this.#writing = this.#writing.then(() => this.#write())
  }

  /** Resolves once every update so far is on disk, or has been reported as failed. */
  written(): Promise<void> {
    return this.#writing
  }

  async #write(): Promise<void> {
    const text = JSON.stringify(this.#content)
    if (text === this.#saved || !this.#writable) return
    try {
      await writeStored(this.#format, this.#content, this.#path)
      this.#saved = text
      this.#failing = false
    } catch (error) {
      if (!this.#failing) this.#report(error)
      this.#failing = true
    }
  }

  async #setAside(cause: Error): Promise<void> {
    const stamp = new Date().toISOString().replace(/\W/g, '')
    const aside = this.#path.replace(/(\.json)?$/, `.unreadable-${stamp}.json`)
    await patiently(() => rename(this.#path, aside)).catch(() => (this.#writable = false))
    const outcome = this.#writable
      ? `It was set aside as ${basename(aside)}.`
      : 'It was left as it is, and changes will not be remembered.'
    this.#report(new OctopusError('file', `${cause.message} ${outcome}`, { file: this.#path }))
  }

  /** A kill in the middle of a write leaves one of these. */
  async #removeUnfinished(): Promise<void> {
    const folder = dirname(this.#path)
    for (const name of await readdir(folder)) {
      if (!name.startsWith(`${basename(this.#path)}.`) || !name.endsWith('.partial')) continue
      await rm(join(folder, name)).catch(() => {})
    }
  }
}
