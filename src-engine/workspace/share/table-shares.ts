import { createHash } from 'node:crypto'
import { OctopusError } from '../../runtime/errors.ts'
import { CancelledError } from '../../threads/cancel-flag.ts'
import { Segment } from '../../threads/segments/segment.ts'
import { withSignals } from '../engine/abort.ts'
import type { Control, Engine } from '../engine/engine.ts'
import { cutRange } from '../views/row-window.ts'
import type { View } from '../views/view.ts'
import { openingLines, type OpeningLines } from './opening-lines.ts'

/** A copy of a view, as an Arrow IPC file that only this user can read. */
export interface SharedTable {
  readonly path: string
  readonly rows: number
  readonly columns: number
  readonly bytes: number
  readonly lines: OpeningLines
}

interface Share {
  readonly segment: Segment
  /** Names the view and its columns. */
  readonly content: string
  readonly writing: AbortController
  /** Set once the file is complete. */
  table?: SharedTable
}

/** The tables that other programs may open, at most one for each tab. */
export class TableShares {
  readonly #engine: Engine
  readonly #shares = new Map<string, Share>()

  constructor(engine: Engine) {
    this.#engine = engine
    try {
      Segment.removeLeftovers()
    } catch {
      // The folder cannot be used. That is worth a message only to someone who shares a table.
    }
  }

  of(tabId: string): SharedTable | undefined {
    return this.#shares.get(tabId)?.table
  }

  /** Replaces the tab's earlier share under the same path, so that a script can be run again. */
  async share(
    view: View,
    name: string,
    columns: readonly number[],
    control: Control,
  ): Promise<SharedTable> {
    const { id, tabId, rowCount } = view.info
    const table = cutRange(view.wholeTable(), { from: 0, to: rowCount, columns })
    const content = [id, ...columns].join()
    const earlier = this.#shares.get(tabId)
    if (earlier?.table && earlier.content === content) return earlier.table
    this.stop(tabId)
    const share: Share = {
      segment: createSegment(name, tabId),
      content,
      writing: new AbortController(),
    }
    this.#shares.set(tabId, share)
    const { path } = share.segment
    try {
      const bytes = await withSignals([share.writing.signal, control.signal], (signal) =>
        this.#engine.run('share', { table, path }, { ...control, signal }),
      )
      if (share.writing.signal.aborted) throw new CancelledError()
      share.table = {
        path,
        rows: rowCount,
        columns: columns.length,
        bytes,
        lines: openingLines(path),
      }
      return share.table
    } catch (error) {
      if (this.#shares.get(tabId) === share) this.stop(tabId)
      throw error
    }
  }

  /** A program that has the file open keeps what it has. */
  stop(tabId: string): void {
    const share = this.#shares.get(tabId)
    this.#shares.delete(tabId)
    share?.writing.abort()
    share?.segment.close()
  }

  stopAll(): void {
    for (const tabId of this.#shares.keys()) this.stop(tabId)
  }
}

function createSegment(tabName: string, tabId: string): Segment {
  const words = tabName.replace(/\..*/s, '').match(/\w+/g) ?? ['table']
  const tag = createHash('sha256').update(tabId).digest('hex').slice(0, 8)
  const stem = `${words.join('-').slice(0, 40)}-${tag}`
  for (let number = 1; ; number++) {
    try {
      return Segment.create(`${stem}${number > 1 ? `-${number}` : ''}.arrow`, 0)
    } catch (error) {
      const { message, cause } = error as Error
      // On Windows an earlier share keeps its name for as long as a program has it open.
      const isTaken = (cause as NodeJS.ErrnoException | undefined)?.code === 'EEXIST'
      if (!isTaken) throw new OctopusError('file', `The table cannot be shared. ${message}`)
    }
  }
}
