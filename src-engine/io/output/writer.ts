import type { Table } from '../../columns/table.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { WriteOptions } from '../write-options.ts'

/** One portion is made while another is written. */
export const PORTIONS_IN_FLIGHT = 2

/** The next bytes of a file. */
export interface Portion {
  readonly chunks: readonly Uint8Array[]
  readonly guardedCells?: number
  /** Lets later bytes take the place of the chunks. Portions are released in their order. */
  readonly release?: () => void
}

export type Portions = Iterable<Portion> | AsyncIterable<Portion>

/** Checked options, with the defaults that depend on the destination filled in. */
export interface WriterOptions extends WriteOptions {
  readonly name: string
  /** False for text that will be placed inside something else, such as a table in a page. */
  readonly standalone: boolean
  /** For text that is written in batches. The first has rows, and the `end` has none. */
  readonly part?: 'first' | 'next' | 'end'
}

/** Turns a table into a format's bytes. It refuses what it cannot write before the first portion. */
export type Writer<Result extends Portions = Portions> = (
  table: Table,
  options: WriterOptions,
  execution: Execution,
) => Result

export type TextWriter = Writer<Iterable<Portion>>

/** Each chunk as bytes that stay valid, for a consumer that may hold on to them. */
export async function* ownedChunks(portions: Portions): AsyncGenerator<Buffer> {
  for await (const { chunks, release } of portions) {
    for (const chunk of chunks) yield Buffer.from(chunk)
    release?.()
  }
}
