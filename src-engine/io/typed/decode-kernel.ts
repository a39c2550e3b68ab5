import { Arena } from '../../columns/arena.ts'
import type { Piece } from '../../columns/piece.ts'
import type { Shelf } from '../../columns/shelf.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { CancelFlag } from '../../threads/cancel-flag.ts'
import { defineKernel, type Kernel } from '../../threads/kernel.ts'
import type { ReadOverrides, Source } from '../read-options.ts'
import { DECODED_ROWS, type Batch } from './batch.ts'
import { ColumnBuilder, noLosses } from './column-builder.ts'
import { NumberSink } from './number-sink.ts'
import { Rooms } from './rooms.ts'
import type { Losses, Scalar } from './shape.ts'
import type { Sink } from './sink.ts'
import { TextSink } from './text-sink.ts'

/** A run of rows that come one by one: each call gives the next raw value. */
export interface RawRun {
  readonly count: number
  readonly next: () => unknown
}

/** Reads one column of the table. A `Part` says where it lies in one group of rows. */
export interface Decoder<Part> {
  readonly scalar: Scalar
  /** Exactly `rows` of the part, from row `from` on, in batches of at most `batchRows`. */
  read(part: Part, rows: number, batchRows: number, from: number): Iterable<Batch | RawRun>
}

export type OpenDecoder<Column, Part> = (
  column: Column,
  source: Source,
  rooms: Rooms,
) => Decoder<Part>

export interface DecodeJob<Column, Part> {
  readonly source: Source
  readonly overrides: ReadOverrides
  readonly pieceRows: number
  readonly cancel: SharedArrayBuffer | undefined
  readonly columns: readonly {
    readonly column: Column
    readonly type: ColumnType
    /** True if too large a number means that it is read again, so that the rest can be left. */
    readonly isTrial: boolean
    /** Past this, a thread gives up its dictionary. 0 if earlier rows did, so that there will be none. */
    readonly mostEntries: number
    readonly shelf: Shelf | undefined
  }[]
  readonly tasks: readonly Task<Part>[]
}

export interface Task<Part> {
  /** A position in the job's columns. */
  readonly column: number
  readonly parts: readonly { readonly part: Part; readonly from?: number; readonly rows: number }[]
}

export interface Decoded {
  readonly pieces: readonly Piece[]
  readonly losses: Losses
  readonly hasOffsets: boolean
}

export type DecodeKernel<Column, Part> = Kernel<DecodeJob<Column, Part>, Decoded>

/** On a pool worker, the rooms are freed with the job. The calling thread brings its own. */
export function decodeKernel<Column, Part>(
  name: string,
  open: OpenDecoder<Column, Part>,
  ownRooms?: Rooms,
): DecodeKernel<Column, Part> {
  return defineKernel(name, (job) => {
    const rooms = ownRooms ?? new Rooms()
    const shared = new Arena()
    const cancel = job.cancel && CancelFlag.attach(job.cancel)
    const { pieceRows } = job
    const states: { builder: ColumnBuilder; sink: Sink; isLeft: boolean }[] = []
    return (morsel) => {
      const task = job.tasks[morsel]
      const { column, type, isTrial, mostEntries, shelf } = job.columns[task.column]
      const decoder = open(column, job.source, rooms)
      if (!states[task.column]) {
        const arena = shared.withShelf(shelf)
        const leaf = { name: '', keys: [], scalar: decoder.scalar }
        const builder = new ColumnBuilder(leaf, type, arena, job.overrides)
        const sink =
          type === 'text'
            ? new TextSink(rooms, builder, arena, pieceRows, mostEntries)
            : new NumberSink(rooms, builder, arena, pieceRows)
        states[task.column] = { builder, sink, isLeft: false }
      }
      const state = states[task.column]
      const { builder, sink } = state
      // Numbers take so little time that the calls between their loops would take as much.
      const batchRows =
        builder.takesNumbers && type !== 'text' ? pieceRows : Math.min(DECODED_ROWS, pieceRows)
      for (const { part, from = 0, rows } of task.parts) {
        if (state.isLeft) break
        for (const run of decoder.read(part, rows, batchRows, from)) {
          if ('next' in run) sink.flush()
          else sink.add(run)
          for (let done = 0; 'next' in run && done < run.count; done += pieceRows) {
            builder.addEach(run.next, done, Math.min(run.count, done + pieceRows))
            cancel?.throwIfCancelled()
          }
          cancel?.throwIfCancelled()
          if ((state.isLeft = isTrial && builder.losses.tooLarge)) break
        }
      }
      sink.flush()
      const losses = { ...builder.losses }
      Object.assign(builder.losses, noLosses())
      return { pieces: builder.pieces.splice(0), losses, hasOffsets: builder.hasOffsets }
    }
  })
}
