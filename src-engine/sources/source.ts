import type { Schema } from '../columns/schema.ts'
import type { Table } from '../columns/table.ts'
import type { Detected, Warning } from '../io/read-options.ts'
import type { Execution } from '../runtime/execution.ts'
import type { Operation } from '../steps/operation.ts'
import type { Findings } from '../steps/operations/define-operation.ts'
import type { PlannedOperation } from '../steps/pipeline.ts'
import type { Step } from '../steps/step.ts'

/** Where an operation runs. */
export type Place = 'memory' | 'batches' | 'trino'

/** Where rows come from. It may carry out leading operations, so that only their result is held. */
export interface Source {
  /** Its path or address, for messages. */
  readonly name: string
  readonly place: Place
  /** This, its warnings and its reach may change with a `surprise`. */
  readonly schema: Schema
  readonly rowCount?: number
  /** All the rows, if they are in memory. Such a source carries out nothing. */
  readonly table?: Table
  /** Of a file. */
  readonly detected?: Detected
  readonly warnings: readonly Warning[]
  /** At most `count` rows, quickly. */
  firstRows(count: number, execution: Execution): Promise<Table>
  /** How many of the leading tasks it can carry out. Reads no row. */
  reach(tasks: readonly Task[]): Reach
  /** The result of tasks within its reach. Throws a `limit` error as soon as that will not fit. */
  collect(tasks: readonly Task[], work: Work): Promise<Table>
  /**
   * The same rows in batches, at least one, which all have the same columns. A batch may be let go
   * of when the next is asked for. Leaving the loop ends the work.
   */
  stream(tasks: readonly Task[], work: Work): AsyncIterable<Table>
  /** Looks at the rows that could still change these columns, or any, and throws a `surprise` if they do. */
  confirm?(execution: Execution, columns?: readonly string[]): Promise<void>
  /** Where a step's `own` operations may not mean here what they would on a file. */
  readonly cautions?: (earlier: readonly Operation[], own: readonly Upcoming[]) => string[]
  /** What it knows of why a step does not fit, as sentences to follow the error. */
  readonly adviceOn?: (step: Step) => string[]
  /** Lets go of what it keeps, such as temporary files. */
  close?(): void
}

export type Upcoming = Pick<PlannedOperation, 'operation' | 'input'>

export interface Reach {
  readonly count: number
  /** Why it cannot carry out the next, as a sentence. */
  readonly reason?: string
}

export interface Task extends PlannedOperation {
  /** The second table of its step. */
  readonly other?: Flow
  /** The step that it is part of, unless it was added for a profile, a chart or the like. */
  readonly step?: StepLabel
}

export interface StepLabel {
  /** The step's place in its list, from 0. */
  readonly index: number
  readonly kind: string
  /** The name of the source that the list starts from. */
  readonly source: string
}

/** A source, and what is yet to be done to its rows. Making one reads nothing. */
export interface Flow {
  readonly source: Source
  readonly tasks: readonly Task[]
}

export interface Work {
  /** Has the progress, and the flag that cancels. */
  readonly execution: Execution
  /** Batches that were taken can be thrown away, so a stream may end in a `surprise`. */
  readonly canRestart?: boolean
  /** Told of what was lost, although the work was done. */
  readonly onWarning?: (warning: Warning) => void
  /** Told what a check found, which then does not stop the work. */
  readonly onFindings?: (findings: Findings) => void
}
