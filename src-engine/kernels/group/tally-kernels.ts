import { bufferOf, copyMemory } from '../../runtime/copy-memory.ts'
import { defineRowKernel } from '../../runtime/execution.ts'
import type { WasmMemory } from '../../runtime/wasm-memory.ts'
import { defineKernel } from '../../threads/kernel.ts'
import { groupHost, loadBatch, type GroupLoops } from './loops.ts'
import type { TallyPlan } from './tally-plan.ts'

const ROWS = 8192

/** Feeds batches of columns to the WebAssembly loops. */
class Batches {
  readonly wasm: GroupLoops
  readonly memory: WasmMemory
  /** The addresses of a batch's values, of its slots, and of the records. */
  readonly input: number
  readonly slotsAt: number
  readonly records: number
  readonly slots: Int32Array

  constructor(stateBytes: number) {
    const { wasm, memory, at } = groupHost.reserve(12 * ROWS + stateBytes)
    const { buffer } = memory
    this.wasm = wasm
    this.memory = memory
    this.input = at
    this.slotsAt = at + 8 * ROWS
    this.records = at + 12 * ROWS
    this.slots = new Int32Array(buffer, this.slotsAt, ROWS)
  }

  /** Sets each row's slot to `origin + slot number * step`. */
  findSlots(
    keys: TallyPlan['keys'],
    from: number,
    count: number,
    origin: number,
    step: number,
  ): void {
    if (keys.length === 0) this.slots.fill(origin)
    for (let key = 0, stride = step; key < keys.length; stride *= keys[key++].storage.size) {
      const width = loadBatch(keys[key], from, count, this.memory, this.input)
      this.wasm.addKey(this.input, width, this.slotsAt, count, stride, origin, key === 0)
    }
  }
}

interface TallyInput {
  readonly plan: TallyPlan
  readonly states: readonly Uint8Array[]
  readonly sliceRows: number
  /** Each slice is gone through once for each of this many bands of its slots. */
  readonly bands: number
}

/** Fills one set of records in `states` for each slice of rows. */
export const tallyKernel = defineKernel('tally', (input: TallyInput) => fillBand.bind(null, input))

function fillBand({ plan, states, sliceRows, bands }: TallyInput, morsel: number): void {
  const { recordBytes, slotCount } = plan
  const slice = Math.floor(morsel / bands)
  const [first, last] = [0, 1].map(
    (next) => recordBytes * Math.floor((((morsel % bands) + next) * slotCount) / bands),
  )
  const bytes = last - first
  // One record more takes the rows of the other bands.
  const cold = bytes + recordBytes
  const counter = plan.fields.find(({ kind }) => kind === 'sumCodes' || kind === 'sumSmallCodes')
  const batches = new Batches(2 * cold)
  const { wasm, memory, input, slotsAt, records } = batches
  memory.zero(records, records + 2 * cold)
  const end = Math.min(plan.rowCount, (slice + 1) * sliceRows)
  for (let from = slice * sliceRows; from < end; from += ROWS) {
    const count = Math.min(ROWS, end - from)
    batches.findSlots(plan.keys, from, count, records - first, recordBytes)
    if (bands > 1) wasm.confineSlots(slotsAt, count, records, bytes)
    if (!counter) wasm.countRows(slotsAt, count, from, cold)
    for (const field of plan.fields) {
      const { kind, vector, offset, divisor } = field
      const position = field === counter ? from : -1
      const width = loadBatch(vector, from, count, memory, input)
      wasm[kind](input, width, slotsAt, count, offset, cold, position, divisor)
    }
  }
  const state = bufferOf(states[slice])
  copyMemory(memory.bytes, records, records + bytes, state, first)
  copyMemory(memory.bytes, records + cold, records + cold + bytes, state, state.length / 2 + first)
  groupHost.trim()
}

interface SlotIdsInput {
  readonly keys: TallyPlan['keys']
  readonly idOfSlot: Int32Array
  readonly ids: Int32Array
}

export const slotIdsKernel = defineRowKernel(
  'slot-ids',
  ({ keys, idOfSlot, ids }: SlotIdsInput) =>
    (start, end) => {
      const batches = new Batches(0)
      for (let from = start; from < end; from += ROWS) {
        const count = Math.min(ROWS, end - from)
        batches.findSlots(keys, from, count, 0, 1)
        lookUp(batches.slots, count, idOfSlot, ids, from)
      }
    },
)

function lookUp(
  slots: Int32Array,
  count: number,
  idOfSlot: Int32Array,
  ids: Int32Array,
  from: number,
): void {
  for (let i = 0; i < count; i++) ids[from + i] = idOfSlot[slots[i]]
}
