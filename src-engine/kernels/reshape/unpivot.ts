import { allocateCodes, codesType } from '../../columns/codes.ts'
import { readNumbers, readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { requireDistinct, type Table } from '../../columns/table.ts'
import { labelsOf, NO_SEGMENT, type Labels } from '../../columns/vector.ts'
import type { CodedStorage, Codes, Storage, TextStorage, Vector } from '../../columns/vector.ts'
import { bufferOf } from '../../runtime/copy-memory.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { sortedDictionary } from '../assemble/sorted-dictionary.ts'
import { vectorFromValues } from '../build-vector.ts'
import { sharedShownAs } from '../concat.ts'
import { copySpans } from '../copy.ts'
import { withParts } from '../lineage.ts'
import { countMissing } from '../missing.ts'
import { sequence } from '../select-rows.ts'
import { takeRows } from '../take.ts'
import { planValues, type WeaveTarget } from './plan-values.ts'
import { requireRoom } from './require-room.ts'
import { repeatPositions, weaveCodes, type CodesTarget } from './weave-codes.ts'

export interface UnpivotSpec {
  /** At least one. They are distinct, and of one type. */
  readonly columns: readonly string[]
  /** Of the two new columns. */
  readonly name: string
  readonly value: string
}

/** For each row in turn, a row for each of `columns`. The other columns' values are not copied. */
export function unpivotTable(table: Table, spec: UnpivotSpec, execution: Execution): Table {
  const byName = new Map(table.names.map((name, index) => [name, table.vectors[index]]))
  const parts = spec.columns.map((name) => byName.get(name)!)
  for (const name of spec.columns) byName.delete(name)
  const kept = { ...table, names: [...byName.keys()], vectors: [...byName.values()] }
  const names = [...kept.names, spec.name, spec.value]
  requireDistinct(names)

  const length = table.rowCount * parts.length
  const labels = vectorFromValues('text', spec.columns, execution) as Vector<TextStorage>
  const { entries, size, mapping } = sortedDictionary(copySpans(labels, execution))
  const valueWidth = widthOf(planValues(parts, 0, execution).storage)
  requireRoom('Unpivoting', kept, length, [codesType(size).BYTES_PER_ELEMENT, valueWidth])

  const { storage, targets } = planValues(parts, length, execution)
  const positions = allocate(Int32Array, length)
  const codes = allocateCodes(size, length)
  const places = table.lineage && allocate(Int32Array, length)
  const cycles: Cycle[] = [{ target: codes, turn: codesType(size).from(mapping) }]
  if (places) cycles.push({ target: places, turn: sequence(parts.length) })
  const morselRows = Math.ceil((4 * execution.morselRows) / Math.max(4, parts.length))
  const input = { parts, targets, positions, cycles }
  runRows(unpivotKernel, input, table.rowCount, { ...execution, morselRows })

  const long = takeRows(kept, positions, execution)
  const vectors: Vector[] = [
    ...long.vectors,
    { type: 'text', length, storage: { form: 'dictionary', codes, size, entries } },
    { type: parts[0].type, length, storage, ...sharedLabels(parts, execution) },
  ]
  const result = { ...long, names, vectors }
  return places ? withParts(result, labels, places) : result
}

function widthOf(storage: Storage): number {
  return 'codes' in storage ? storage.codes.BYTES_PER_ELEMENT : storage.form === 'floats' ? 8 : 12
}

/** A unit stays only if every value had it. */
function sharedLabels(parts: readonly Vector[], execution: Execution): Labels {
  const zone = parts.find((part) => part.zone)?.zone
  const unit = parts.find((part) => part.unit)?.unit
  const agrees = (part: Vector): boolean =>
    (part.unit?.prefix === unit!.prefix && part.unit.suffix === unit!.suffix) ||
    countMissing(part, execution) === part.length
  const shownAs = sharedShownAs(parts, execution)
  return labelsOf({ zone, shownAs, unit: unit && parts.every(agrees) ? unit : undefined })
}

/** An array that holds the same `turn` for each row of the input. */
interface Cycle {
  readonly target: Codes
  readonly turn: Codes
}

interface UnpivotInput {
  readonly parts: readonly Vector[]
  /** Each starts at its part's first value. The next ones follow at steps of `parts.length`. */
  readonly targets: readonly WeaveTarget[]
  readonly positions: Int32Array
  readonly cycles: readonly Cycle[]
}

const batch = new Int32Array(BATCH_ROWS)
const numbers = new Float64Array(BATCH_ROWS)

export const unpivotKernel = defineRowKernel('unpivot', (input: UnpivotInput) =>
  unpivot.bind(null, input),
)

function unpivot(
  { parts, targets, positions, cycles }: UnpivotInput,
  from: number,
  to: number,
): void {
  const step = parts.length
  for (const { target, turn } of cycles) {
    bufferOf(target.subarray(from * step, to * step)).fill(bufferOf(turn))
  }
  repeatPositions(from, to, step, positions)
  if ('codes' in targets[0])
    return weaveCodes(parts as Vector<CodedStorage>[], targets as CodesTarget[], from, to)
  for (let at = from; at < to; at += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, to - at)
    for (let part = 0; part < step; part++) weave(parts[part], targets[part], at, count, step)
  }
}

function weave(part: Vector, target: WeaveTarget, from: number, count: number, step: number): void {
  if ('values' in target) {
    readNumbers(part, from, count, numbers)
    weaveNumbers(numbers, count, target.values, from * step, step)
  } else if ('spans' in target) {
    const texts = part as Vector<TextStorage>
    const { spans } = textsOf(texts.storage)
    readSpanNumbers(texts, from, count, batch)
    for (let i = 0, at = 3 * from * step; i < count; i++, at += 3 * step) {
      const segment = spans[3 * batch[i]]
      target.spans[at] = segment === NO_SEGMENT ? NO_SEGMENT : segment + target.firstSegment
      target.spans[at + 1] = spans[3 * batch[i] + 1]
      target.spans[at + 2] = spans[3 * batch[i] + 2]
    }
  }
}

function weaveNumbers(
  source: Float64Array,
  count: number,
  out: Float64Array,
  at: number,
  step: number,
): void {
  for (let i = 0; i < count; i++, at += step) out[at] = source[i]
}
