import { isShared, newSharedBuffer, requireInteger } from '../locks/words.ts'
import { LINE_WORDS } from '../rings/typed-array.ts'
import { Lane } from './lane.ts'

const MODES = ['SPSC', 'MPSC', 'MPMC'] as const

export interface ChannelOptions {
  /** Messages that each segment holds. */
  readonly slots: number
  /** Bytes in the longest message. */
  readonly slotSize: number
  /** Says how it will be used. One protocol serves all three, so a wrong choice corrupts nothing. */
  readonly mode?: (typeof MODES)[number]
  /** Separate queues, so that senders with different ids do not compete. */
  readonly segments?: number
  /** How long a slot may stay half written before a receiver looks whether its sender lives. */
  readonly sweepTimeoutMs?: number
}

export type ChannelShape = Required<ChannelOptions>

// The buffer starts with a signature and the five options. These words follow, and then the lanes.
export const CLOSED = 6
export const ERRORS = 7
export const READABLE = 8
export const WRITABLE = 9

/** Ends in the layout's version. */
const SIGNATURE = 0x0c4a_0001
const HEADER_BYTES = 4 * LINE_WORDS

export function allocateChannel(options: ChannelOptions): SharedArrayBuffer {
  const { slots, slotSize, mode = 'SPSC', segments = 1, sweepTimeoutMs = 50 } = options
  requireInteger('slots', slots, 1, 2 ** 24)
  requireInteger('slotSize', slotSize, 1, 2 ** 29)
  requireInteger('segments', segments, 1, 2 ** 10)
  requireInteger('sweepTimeoutMs', sweepTimeoutMs, 0, 2 ** 31 - 1)
  if (!MODES.includes(mode)) throw new RangeError(`mode must be one of ${MODES.join(', ')}.`)
  const shape = { slots, slotSize, mode, segments, sweepTimeoutMs }
  if (bytesFor(shape) >= 2 ** 31) throw new RangeError('A channel must be smaller than 2 GiB.')
  const buffer = newSharedBuffer(bytesFor(shape))
  const header = [SIGNATURE, slots, slotSize, MODES.indexOf(mode), segments, sweepTimeoutMs]
  new Int32Array(buffer).set(header)
  for (const lane of lanesOf(buffer, shape)) lane.reset()
  return buffer
}

export function shapeOf(buffer: SharedArrayBuffer): ChannelShape {
  if (isShared(buffer) && buffer.byteLength > HEADER_BYTES) {
    const header = new Int32Array(buffer, 0, LINE_WORDS)
    const [signature, slots, slotSize, mode, segments, sweepTimeoutMs] = header
    const shape = { slots, slotSize, mode: MODES[mode], segments, sweepTimeoutMs }
    if (signature === SIGNATURE && buffer.byteLength === bytesFor(shape)) return shape
  }
  throw new TypeError('Expected the shared buffer that createChannel returned.')
}

export function lanesOf(buffer: SharedArrayBuffer, shape: ChannelShape): Lane[] {
  const startOf = (segment: number): number => HEADER_BYTES + segment * Lane.bytesFor(shape)
  return Array.from({ length: shape.segments }, (_, at) => new Lane(buffer, startOf(at), shape))
}

function bytesFor(shape: ChannelShape): number {
  return HEADER_BYTES + shape.segments * Lane.bytesFor(shape)
}
