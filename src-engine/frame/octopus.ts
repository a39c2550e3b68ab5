import { DataFrame } from './data-frame.ts'
import { readFile, type ReadOptions, type ReadSource } from './input/read.ts'
import { adopt } from './state/state.ts'

/** Where files are opened. */
export class Octopus {
  /** Reads delimited text, JSON, JSON Lines, xlsx, Parquet or Arrow, packed or not. Many files make one table. */
  static async read(source: ReadSource, options?: ReadOptions): Promise<DataFrame> {
    return adopt(new DataFrame(), await readFile(source, options))
  }

  /** `read` with `type: 'json'`. */
  static _readJSON(filePath: string | URL, options?: ReadOptions): Promise<DataFrame> {
    return Octopus.read(filePath, { ...options, type: 'json' })
  }
}
