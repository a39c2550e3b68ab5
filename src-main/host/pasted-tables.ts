import { randomUUID } from 'node:crypto'
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { replaceFile } from '../../src-engine/io/output/replace-file.ts'

/** Lies beside a table that a recipe names. */
const KEEP = '.in-a-recipe'

/** Tables that came without a file. Each gets one, in a folder of its own under the app's. */
export class PastedTables {
  readonly #dataFolder: string
  readonly #folder: string

  constructor(dataFolder: string) {
    this.#dataFolder = dataFolder
    this.#folder = join(dataFolder, 'pasted')
  }

  holds(path: string): boolean {
    return dirname(dirname(path)) === this.#folder
  }

  async add(name: string, text: string): Promise<string> {
    const path = await this.#newPath(name)
    await replaceFile(path, (file) => file.writeFile(text))
    return path
  }

  /** Takes over a temporary file. */
  async adopt(temporary: string): Promise<string> {
    const path = await this.#newPath(basename(temporary))
    await copyFile(temporary, path)
    await rm(temporary)
    return path
  }

  /** A recipe can be renamed and copied unseen, so what it names is kept for good. */
  async keepForRecipe(paths: readonly string[]): Promise<void> {
    for (const path of paths) if (this.holds(path)) await writeFile(join(dirname(path), KEEP), '')
  }

  /**
   * Removes the tables that no recipe and no file of the app names, even one that was set aside as
   * unreadable. Call it only while those files say all that is open. In any doubt a table stays.
   */
  async sweep(): Promise<void> {
    try {
      const ids = await readdir(this.#folder)
      const lists = (await readdir(this.#dataFolder)).filter((name) =>
        /^(tabs|settings)\./.test(name),
      )
      const texts = await Promise.all(lists.map((name) => readFile(join(this.#dataFolder, name))))
      for (const id of ids.filter((each) => !texts.some((text) => text.includes(each)))) {
        const folder = join(this.#folder, id)
        if (!(await readdir(folder)).includes(KEEP)) await rm(folder, { recursive: true })
      }
    } catch {
      // Mostly there is no such folder yet.
    }
  }

  async #newPath(name: string): Promise<string> {
    const folder = join(this.#folder, randomUUID())
    await mkdir(folder, { recursive: true, mode: 0o700 })
    return join(folder, name)
  }
}
