import { randomUUID } from 'node:crypto'
import { setMaxListeners } from 'node:events'
import { byteSize } from '../../columns/byte-size.ts'
import type { Table } from '../../columns/table.ts'
import { untraced } from '../../kernels/lineage.ts'
import { OctopusError } from '../../runtime/errors.ts'
import type { SourceStage } from './source-stages.ts'
import { notHeld, rowCountOf, type Stage } from './stage.ts'
import type { ViewInfo } from './state.ts'
import type { Outcome } from './step-runner.ts'
import type { Step } from '../../steps/step.ts'
import type { Large } from '../../queries/large/plan.ts'

export interface ViewContent {
  readonly tabId: string
  readonly source: SourceStage
  /** Every step from the file on. Holding their stages is what keeps them cached. */
  readonly outcomes: readonly Outcome[]
  /** How many of the steps the table is after. */
  readonly shown: number
  /** How many of the steps belong to the view that this one derives from. */
  readonly inherited: number
  readonly milliseconds: number
}

/** A published table, with the steps that led to it. */
export class View {
  readonly content: ViewContent
  readonly table: Table
  readonly info: ViewInfo
  /** Set if `table` is only the first rows of a table that is too large to hold. */
  readonly large: Large | undefined
  readonly #life = new AbortController()

  constructor(content: ViewContent) {
    this.content = content
    const { tabId, source, outcomes, shown, inherited, milliseconds } = content
    const { table, columns, large } = this.stageAfter(shown)
    this.large = large
    this.table = untraced(table)
    this.info = {
      id: randomUUID(),
      tabId,
      columns,
      rowCount: table.rowCount,
      sourceRowCount: rowCountOf(source) ?? source.table.rowCount,
      partial: source.partial,
      ...(large && { large: { rowCount: large.rowCount } }),
      ...(source.origin && {
        source: { place: source.origin.place, isCounted: rowCountOf(source) !== undefined },
      }),
      steps: outcomes.slice(inherited).map(({ report }) => report),
      renames: this.appliedSteps.flatMap((step) =>
        step.kind === 'rename' ? { id: step.id, columns: step.columns } : [],
      ),
      milliseconds,
      bytes: byteSize(table.vectors),
    }
    setMaxListeners(0, this.#life.signal)
  }

  /** Aborts when the view is replaced or closed, so that work on it stops. */
  get released(): AbortSignal {
    return this.#life.signal
  }

  /** The steps that made the table, in order. */
  get appliedSteps(): Step[] {
    const { outcomes, shown } = this.content
    return outcomes
      .slice(0, shown)
      .flatMap(({ step, report }) => (report.status === 'done' ? [step] : []))
  }

  /** The table, for a use that would mislead if it were given only the first rows of a file. */
  wholeTable(): Table {
    if (this.large && !this.info.partial) throw notHeld('This table')
    if (!this.info.partial) return this.table
    throw new OctopusError('argument', 'Only the first rows have been read. Wait for the rest.')
  }

  stageAfter(steps: number): Stage {
    return this.content.outcomes.slice(0, steps).at(-1)?.stage ?? this.content.source
  }

  release(): void {
    this.#life.abort()
  }
}
