import os from 'node:os'
import type { CancelFlag } from '../threads/cancel-flag.ts'
import { defineKernel, type Kernel } from '../threads/kernel.ts'
import { pool } from './pool.ts'

/** How an engine call runs. It never changes the answer. */
export interface Execution {
  /** Threads to use, the calling one included. */
  readonly threads: number
  /** Rows in one unit of parallel work. An input of one morsel never touches the pool. */
  readonly morselRows: number
  readonly cancel?: CancelFlag
  /** Receives the share of the current pass that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void
}

export const defaultExecution: Execution = {
  threads: os.availableParallelism?.() ?? Math.max(1, os.cpus().length),
  morselRows: 1 << 16,
}

/** Rows that a kernel decodes at a time: a few such batches fit the first-level cache. */
export const BATCH_ROWS = 1024

export type RowKernel<Input, Result> = Kernel<
  { readonly input: Input; readonly rowCount: number; readonly morselRows: number },
  Result
>

/** A kernel whose morsels are runs of rows, `to` exclusive. */
export function defineRowKernel<Input, Result = void>(
  name: string,
  open: (input: Input) => (from: number, to: number, morsel: number) => Result,
): RowKernel<Input, Result> {
  return defineKernel(name, ({ input, rowCount, morselRows }) => {
    const run = open(input)
    return (morsel) =>
      run(morsel * morselRows, Math.min(rowCount, (morsel + 1) * morselRows), morsel)
  })
}

/** Runs a kernel over `rowCount` rows and returns one result for each morsel, in row order. */
export function runRows<Input, Result>(
  kernel: RowKernel<Input, Result>,
  input: Input,
  rowCount: number,
  execution: Execution,
): Result[] {
  const { morselRows } = execution
  const morsels = Math.ceil(rowCount / morselRows)
  return pool.run(kernel, { input, rowCount, morselRows }, morsels, execution)
}

/** The same execution, reporting its progress as the part `from`..`to` of a longer task. */
export function during(execution: Execution, from: number, to: number): Execution {
  const { onProgress } = execution
  if (!onProgress) return execution
  return { ...execution, onProgress: (share) => onProgress(from + share * (to - from)) }
}

/** Bundles consecutive items into morsels of about `morselSize`, as measured by `sizeOf`. */
export function intoMorsels<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
  morselSize: number,
): Item[][] {
  const morsels: Item[][] = []
  let size = morselSize
  for (const item of items) {
    if (size >= morselSize) {
      morsels.push([])
      size = 0
    }
    morsels[morsels.length - 1].push(item)
    size += sizeOf(item)
  }
  return morsels
}
