import { CancelFlag } from './cancel-flag.ts'
import { Semaphore, SEMAPHORE_WORDS } from './locks/semaphore.ts'

// These follow the words of the semaphore, which shares the buffer.
const NEXT = SEMAPHORE_WORDS
const FINISHED = NEXT + 1
const STOPPED = NEXT + 2
const SEATS = NEXT + 3

const OPEN = 0
const TAKEN = 1
const CLOSED = 2

/** What a worker needs to join a job. */
export interface JobTicket {
  readonly control: SharedArrayBuffer
  readonly morsels: number
  readonly cancel: SharedArrayBuffer | undefined
}

/**
 * The shared state of one parallel run: the next morsel, and a seat for each invited worker.
 * The caller waits only for seats that were taken, so a worker that is still starting, or is busy
 * with something else, never delays it.
 */
export class Job {
  readonly ticket: JobTicket
  /** Gets a permit for each worker that leaves. Waiting here ends a phase, such as one of a sort. */
  readonly departures: Semaphore
  readonly #state: Int32Array
  readonly #cancel: CancelFlag | undefined

  constructor(ticket: JobTicket) {
    this.ticket = ticket
    this.departures = Semaphore.attach(ticket.control)
    this.#state = new Int32Array(ticket.control)
    this.#cancel = ticket.cancel && CancelFlag.attach(ticket.cancel)
  }

  static create(morsels: number, seats: number, cancel: CancelFlag | undefined): Job {
    const control = new SharedArrayBuffer(4 * (SEATS + seats))
    return new Job({ control, morsels, cancel: cancel?.buffer })
  }

  /** The next morsel to do, or -1 when none is left or the job was stopped. */
  claim(): number {
    if (Atomics.load(this.#state, STOPPED) !== 0 || this.#cancel?.cancelled) return -1
    const morsel = Atomics.add(this.#state, NEXT, 1)
    return morsel < this.ticket.morsels ? morsel : -1
  }

  finishMorsel(): void {
    Atomics.add(this.#state, FINISHED, 1)
  }

  /** The share of morsels that are finished, from 0 to 1. */
  get progress(): number {
    return Atomics.load(this.#state, FINISHED) / this.ticket.morsels
  }

  stop(): void {
    Atomics.store(this.#state, STOPPED, 1)
  }

  /** Worker side. False if the caller has already finished without this worker. */
  takeSeat(seat: number): boolean {
    return Atomics.compareExchange(this.#state, SEATS + seat, OPEN, TAKEN) === OPEN
  }

  /** Worker side, after its reply is posted. */
  leaveSeat(seat: number): void {
    Atomics.store(this.#state, SEATS + seat, CLOSED)
    this.departures.release()
  }

  /** Caller side. True if the worker never came, so that no reply will. */
  closeSeat(seat: number): boolean {
    return Atomics.compareExchange(this.#state, SEATS + seat, OPEN, CLOSED) === OPEN
  }

  isSeated(seat: number): boolean {
    return Atomics.load(this.#state, SEATS + seat) === TAKEN
  }
}
