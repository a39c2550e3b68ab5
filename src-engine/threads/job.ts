import { CancelFlag } from './cancel-flag.ts'
import { Semaphore, SEMAPHORE_WORDS } from './locks/semaphore.ts'

// These follow the words of the semaphore, which shares the buffer.
const NEXT = SEMAPHORE_WORDS
const FINISHED = NEXT + 1
const STOPPED = NEXT + 2
const MORSELS = NEXT + 3
/** Not 0 while morsels may be added, and different after each addition. */
const ARRIVING = NEXT + 4
const SEATS = NEXT + 5

const OPEN = 0
const TAKEN = 1
const CLOSED = 2

/** What a worker needs to join a job. */
export interface JobTicket {
  readonly control: SharedArrayBuffer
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

  /** With `arriving`, workers wait for more morsels until `endArrivals`. */
  static create(
    morsels: number,
    seats: number,
    cancel: CancelFlag | undefined,
    arriving = false,
  ): Job {
    const control = new SharedArrayBuffer(4 * (SEATS + seats))
    const job = new Job({ control, cancel: cancel?.buffer })
    job.#state[MORSELS] = morsels
    job.#state[ARRIVING] = Number(arriving)
    return job
  }

  /** The next morsel to do, or -1 when none is left or the job was stopped. */
  claim(): number {
    const state = this.#state
    for (let morsel; !this.stopped;) {
      morsel ??= Atomics.add(state, NEXT, 1)
      const arriving = Atomics.load(state, ARRIVING)
      if (morsel < Atomics.load(state, MORSELS)) return morsel
      if (arriving === 0) break
      Atomics.wait(state, ARRIVING, arriving)
    }
    return -1
  }

  /** Caller side: there are now this many morsels in all. */
  offer(morsels: number): void {
    Atomics.store(this.#state, MORSELS, morsels)
    Atomics.add(this.#state, ARRIVING, 1)
    Atomics.notify(this.#state, ARRIVING)
  }

  endArrivals(): void {
    Atomics.store(this.#state, ARRIVING, 0)
    Atomics.notify(this.#state, ARRIVING)
  }

  get stopped(): boolean {
    return Atomics.load(this.#state, STOPPED) !== 0 || !!this.#cancel?.cancelled
  }

  finishMorsel(): void {
    Atomics.add(this.#state, FINISHED, 1)
  }

  /** The share of morsels that are finished, from 0 to 1. */
  get progress(): number {
    return Atomics.load(this.#state, FINISHED) / Atomics.load(this.#state, MORSELS)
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
