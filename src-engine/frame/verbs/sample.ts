import { sampleRows, shuffleRows } from '../../kernels/sample.ts'
import { isRecord, requireNumber, requireRecord } from '../arguments/checks.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

export interface SampleOptions {
  /** Whether a row can be drawn again. By default it can. */
  readonly replace?: boolean
  /** The same seed draws the same rows. By default a new one is chosen. */
  readonly seed?: number
  /** Gives the rows in the frame's order rather than in the order drawn. */
  readonly keepOrder?: boolean
}

/** Random rows: a share of them if `size` is below 1, and otherwise that many. */
export function sample(this: DataFrame, size?: number, options?: SampleOptions): DataFrame
export function sample(this: DataFrame, size: number, replace: boolean, seed?: number): DataFrame
export function sample(
  this: DataFrame,
  size = 0.1,
  how: SampleOptions | boolean = {},
  seed?: number,
): DataFrame {
  const { table, execution } = stateOf(this)
  const options =
    typeof how === 'boolean' ? { replace: how, seed } : requireRecord("A sample's options", how)
  const count =
    requireNumber('The size', size) > 0 && size < 1 ? Math.round(size * table.rowCount) : size
  const sampling = {
    ...options,
    count,
    replace: options.replace ?? true,
    seed: options.seed ?? Math.random(),
  }
  return derive(this, sampleRows(table, sampling, execution))
}

/** Every row, in random order. The same seed gives the same order. */
export function shuffle(this: DataFrame, seed?: number | Pick<SampleOptions, 'seed'>): DataFrame {
  const { table, execution } = stateOf(this)
  const chosen = (isRecord(seed) ? seed.seed : seed) ?? Math.random()
  return derive(this, shuffleRows(table, chosen, execution))
}
