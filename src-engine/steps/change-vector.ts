import type { Vector } from '../columns/vector.ts'
import { vectorFromValues } from '../kernels/build-vector.ts'
import { concatVectors } from '../kernels/concat.ts'
import { cumulativeSum } from '../kernels/cumulative-sum.ts'
import { labelEncode } from '../kernels/encode.ts'
import { fillAlong, fillMissing } from '../kernels/fill.ts'
import { binEdges, binVector, clipVector, normalizeVector } from '../kernels/scale.ts'
import { quantilesOf } from '../kernels/statistics/quantiles.ts'
import { totalsOf } from '../kernels/statistics/totals.ts'
import { sliceVector } from '../kernels/take.ts'
import type { Execution } from '../runtime/execution.ts'
import type { Change } from './operation.ts'

export function changeVector(vector: Vector, change: Change, execution: Execution): Vector {
  switch (change.method) {
    case 'fill':
      return fillMissing(vector, change.value, execution)
    case 'mean':
      return fillMissing(vector, totalsOf(vector, execution).mean, execution)
    case 'median':
      return fillMissing(vector, quantilesOf(vector, [0.5], execution)[0], execution)
    case 'previous':
    case 'next':
      return fillAlong(vector, change.method === 'previous' ? 'down' : 'up', execution)
    case 'range':
    case 'standard':
      return normalizeVector(vector, change.method, execution)
    case 'label':
      return labelEncode(vector, execution).ids
    case 'cumulativeSum':
      return cumulativeSum(vector, execution)
    case 'equalWidth':
    case 'equalFrequency': {
      const method = change.method === 'equalWidth' ? 'width' : 'frequency'
      return binVector(vector, binEdges(vector, change.count, method, execution), execution)
    }
    case 'clip':
      return clipVector(vector, change.min ?? -Infinity, change.max ?? Infinity, execution)
    case 'setCell': {
      const cell = vectorFromValues(vector.type, [change.value], execution)
      const { rows } = change
      const below = (row: number, index: number): Vector[] => [
        cell,
        sliceVector(vector, row + 1, rows.at(index + 1) ?? vector.length),
      ]
      return concatVectors([sliceVector(vector, 0, rows[0]), ...rows.flatMap(below)], execution)
    }
  }
}
