// Computing a column twice, once to choose its storage and once to fill it, is quicker than
// building pieces and joining them, as long as the formula is cheap.
import { allocateCodes } from '../../columns/codes.ts'
import { DATE_SCALES, NUMBER_SCALES, packingOf, type Scale } from '../../columns/pack-numbers.ts'
import type { ColumnType, NumericStorage } from '../../columns/vector.ts'
import { defineRowKernel, during, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { knownPlaces } from '../known-places.ts'
import { codeRoom, lanesOf, register } from '../lanes/registers.ts'
import { numberBatchesOf, type ComputeInput } from './compute-kernel.ts'

interface Survey {
  /** The first of the type's scales that fits every value, or their number if none does. */
  readonly scale: number
  readonly least: number
  readonly greatest: number
}

const scalesOf = (type: ColumnType): readonly Scale[] =>
  type === 'date' ? DATE_SCALES : NUMBER_SCALES

/** The values of a number, date or boolean expression, in the narrowest storage that holds them. */
export function computeInTwoPasses(input: ComputeInput, execution: Execution): NumericStorage {
  const { rowCount } = input.table
  const misfit = allocate(Int32Array, 1)
  const surveys = runRows(
    surveyNumbersKernel,
    { ...input, misfit },
    rowCount,
    during(execution, 0, 0.5),
  )
  const storage = emptyStorage(input, surveys)
  runRows(storeNumbersKernel, { ...input, storage }, rowCount, during(execution, 0.5, 1))
  return storage
}

function emptyStorage(
  { expression, table }: ComputeInput,
  surveys: readonly Survey[],
): NumericStorage {
  const most = (of: (survey: Survey) => number): number =>
    surveys.reduce((top, each) => Math.max(top, of(each)), -Infinity)
  const scale = scalesOf(expression.type).at(most((survey) => survey.scale))
  const least = -most((survey) => -survey.least)
  const packing = scale && packingOf({ scale, least, greatest: most((survey) => survey.greatest) })
  if (packing) return { ...packing, codes: allocateCodes(packing.size, table.rowCount) }
  return { form: 'floats', values: allocate(Float64Array, table.rowCount) }
}

/** `misfit` is set once a value fits no scale, which makes the rest of the survey needless. */
export const surveyNumbersKernel = defineRowKernel(
  'survey-numbers',
  (input: ComputeInput & { readonly misfit: Int32Array }) => {
    const lanes = lanesOf()
    const scales = scalesOf(input.expression.type)
    const eachBatch = numberBatchesOf(input)
    // Scale `n` of a number has `n` places, so it is sure to fit.
    const places = knownPlaces(input.expression)?.places
    const extent = register(1)
    let scale = 0
    return (from, to): Survey => {
      let [least, greatest] = [Infinity, -Infinity]
      if (Atomics.load(input.misfit, 0)) return { scale, least, greatest }
      eachBatch(from, to, (values, count) => {
        const at = values.byteOffset
        if (scale === scales.length) return
        extent[0] = least
        extent[1] = greatest
        lanes.measure(at, count, extent.byteOffset)
        least = extent[0]
        greatest = extent[1]
        while (
          scale < scales.length &&
          scale !== places &&
          !lanes.fitsScale(at, count, scales[scale].multiplier, scales[scale].divisor)
        )
          scale++
      })
      if (scale === scales.length) Atomics.store(input.misfit, 0, 1)
      return { scale, least, greatest }
    }
  },
)

export const storeNumbersKernel = defineRowKernel(
  'store-numbers',
  (input: ComputeInput & { readonly storage: NumericStorage }) => {
    const { storage } = input
    const lanes = lanesOf()
    const eachBatch = numberBatchesOf(input)
    const store = (values: Float64Array, count: number, from: number): void => {
      if (storage.form === 'floats') return storage.values.set(values.subarray(0, count), from)
      const { codes, divisor, multiplier, base } = storage
      const room = codeRoom(codes)
      lanes.encode(
        values.byteOffset,
        count,
        divisor / multiplier,
        base,
        room.BYTES_PER_ELEMENT,
        room.byteOffset,
      )
      codes.set(room.subarray(0, count), from)
    }
    return (from, to) => eachBatch(from, to, store)
  },
)
