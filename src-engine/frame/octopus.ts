import { DataFrame } from './data-frame.ts'
import { readFile, type ReadOptions } from './input/read.ts'
import { adopt } from './state/state.ts'

/** Where files are opened. */
export class Octopus {
  /** Reads delimited text, JSON, JSON Lines, xlsx, Parquet or Arrow, gzipped or not. */
  static async read(filePath: string | URL, options?: ReadOptions): Promise<DataFrame> {
    return adopt(new DataFrame(), await readFile(filePath, options))
  }

  /** `read` with `type: 'json'`. */
  static _readJSON(filePath: string | URL, options?: ReadOptions): Promise<DataFrame> {
    return Octopus.read(filePath, { ...options, type: 'json' })
  }
}
