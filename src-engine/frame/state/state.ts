import { withVector, type Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import type { Detected, Warning } from '../../io/read-options.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { StringIndexer } from '../values/string-indexer.ts'

/** A `DataFrame`, to the code that needs only its state and none of its verbs. */
export interface Frame {
  readonly headers: readonly string[]
  readonly rowCount: number
}

export interface Metadata {
  /** What `with_label` and `labelEncode` made, by the name of the encoded column. */
  readonly indexers: Record<string, StringIndexer>
}

/** What a frame holds. Verbs reach it through `stateOf`; users cannot. */
export interface FrameState {
  /** Replaced, never changed, by the verbs that work in place. */
  table: Table
  readonly execution: Execution
  readonly warnings: Warning[]
  readonly metadata: Metadata
  readonly detected?: Detected
}

const states = new WeakMap<object, FrameState>()

export function isFrame(value: unknown): value is Frame {
  return states.has(value as object)
}

export function stateOf(frame: Frame): FrameState {
  const state = states.get(frame)
  if (!state) throw new OctopusError('argument', 'This needs a DataFrame, and got something else.')
  return state
}

/** Gives `frame` its state, with lists and maps of its own. */
export function adopt<Self extends Frame>(
  frame: Self,
  from: Omit<FrameState, 'warnings' | 'metadata'> & {
    readonly warnings?: readonly Warning[]
    readonly metadata?: Partial<Metadata>
  },
): Self {
  const metadata = { ...from.metadata, indexers: { ...from.metadata?.indexers } }
  states.set(frame, { ...from, warnings: [...(from.warnings ?? [])], metadata })
  return frame
}

/** A new frame of `table`, which keeps the threads, warnings and metadata of `frame`. */
export function derive<Self extends Frame>(frame: Self, table: Table): Self {
  return adopt(Object.create(Object.getPrototypeOf(frame)), { ...stateOf(frame), table })
}

/** Replaces or appends a column of this one frame. */
export function assign<Self extends Frame>(frame: Self, name: string, vector: Vector): Self {
  const state = stateOf(frame)
  state.table = withVector(state.table, name, vector)
  return frame
}

export function warn(frame: Frame, code: string, message: string): void {
  const { warnings } = stateOf(frame)
  if (!warnings.some((known) => known.message === message)) warnings.push({ code, message })
}
