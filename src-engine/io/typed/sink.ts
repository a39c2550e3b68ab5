import type { Batch } from './batch.ts'

/** Adds the batches of one column, in order, to the pieces of its builder. */
export interface Sink {
  add(batch: Batch): void
  /** Ends the piece in hand. Another column may then use the rooms. */
  flush(): void
}
