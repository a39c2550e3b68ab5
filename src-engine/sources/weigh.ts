import { pathsOf } from './file-source.ts'
import { statusOf } from './list/walk.ts'
import type { Location } from './location.ts'

/** How many times its size a packed file is taken to need. A wrong guess costs only time. */
const PACKED = [
  [/\.gz$/i, 4],
  [/\.parquet$/i, 3],
] as const

/** About the most memory that reading a location whole would take. */
export async function weightOf(location: Location): Promise<number> {
  return (await pathsOf(location)).reduce((bytes, path) => {
    const factor = PACKED.find(([ending]) => ending.test(path))?.[1] ?? 1
    return bytes + factor * Number(statusOf(path)?.size ?? 0)
  }, 0)
}
