import { bufferOf, copyMemory } from '../../runtime/copy-memory.ts'
import { defineRowKernel } from '../../runtime/execution.ts'
import type { WasmMemory } from '../../runtime/wasm-memory.ts'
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

/** Fills one set of records in `states` for each slice of rows. */
export const tallyKernel = defineRowKernel(
  'tally',
  ({ plan, states }: { plan: TallyPlan; states: Uint8Array[] }) =>
    (start, end, slice) =>
      fillState(plan, states[slice], start, end),
)

function fillState(plan: TallyPlan, state: Uint8Array, start: number, end: number): void {
  const counter = plan.fields.find(({ kind }) => kind === 'sumCodes' || kind === 'sumSmallCodes')
  const cold = state.length / 2
  const batches = new Batches(state.length)
  const { wasm, memory, input, slotsAt, records } = batches
  memory.zero(records, records + state.length)
  for (let from = start; from < end; from += ROWS) {
    const count = Math.min(ROWS, end - from)
    batches.findSlots(plan.keys, from, count, records, plan.recordBytes)
    if (!counter) wasm.countRows(slotsAt, count, from, cold)
    for (const field of plan.fields) {
      const { kind, vector, offset, divisor } = field
      const position = field === counter ? from : -1
      const width = loadBatch(vector, from, count, memory, input)
      wasm[kind](input, width, slotsAt, count, offset, cold, position, divisor)
    }
  }
  copyMemory(memory.bytes, records, records + state.length, bufferOf(state), 0)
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
