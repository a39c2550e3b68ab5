// A parallel run gives its results only at the end. So that odd rows are known sooner, each thread
// also reports on a channel what it noted in a range.
import { createChannel } from '../../threads/channel/channel.ts'
import type { Place } from './dialect.ts'
import type { RangeReport } from './parse-range.ts'
import { notesOf } from './notes.ts'
import type { Notes } from './scan/row-scanner.ts'

/** Holds the lines of every kind of note. */
const SLOT_BYTES = 2048
const SLOTS = 256

/**
 * Follows the reports for as long as each range starts where the one before it ended. A range that
 * guessed its start may have noted what is not there, and cannot know its line numbers.
 */
export class NoteFeed {
  readonly #channel = createChannel({ slots: SLOTS, slotSize: SLOT_BYTES, mode: 'MPSC' }).channel
  readonly #onNotes: (soFar: Notes) => void
  /** By where they start. */
  readonly #waiting = new Map<number, RangeReport>()
  #next: Place
  #notes: Notes = {}

  constructor(first: Place, onNotes: (soFar: Notes) => void) {
    this.#next = first
    this.#onNotes = onNotes
  }

  get buffer(): SharedArrayBuffer {
    return this.#channel.buffer
  }

  catchUp(): void {
    for (let report; (report = this.#channel.recvJSON() as RangeReport | null);) {
      if (report.end > report.start) this.#waiting.set(report.start, report)
    }
    const before = this.#notes
    for (let report; (report = this.#waiting.get(this.#next.offset));) {
      const { end, lines, notes } = report
      const firstLine = this.#next.line
      if (Object.keys(notes).length > 0) {
        this.#notes = notesOf([
          { firstLine: 0, notes: this.#notes },
          { firstLine, notes },
        ])
      }
      this.#waiting.delete(report.start)
      this.#next = { offset: end, line: firstLine + lines }
    }
    if (this.#notes !== before) this.#onNotes(this.#notes)
  }
}
