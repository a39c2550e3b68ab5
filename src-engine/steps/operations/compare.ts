import { planComparison } from '../parts/comparison-plan.ts'
import { compareTables, type ComparisonSpec } from '../parts/comparison.ts'
import type { OperationKind, Warned } from './define-operation.ts'

interface Compare extends ComparisonSpec, Warned {
  readonly otherIs: 'older' | 'newer'
}

/** The two in order of age. */
export function byAge<T>({ otherIs }: Pick<Compare, 'otherIs'>, input: T, other: T): [T, T] {
  return otherIs === 'older' ? [other, input] : [input, other]
}

export const compare: OperationKind<Compare> = {
  columns: (spec, input, other) => planComparison(...byAge(spec, input, other), spec.keys).output,
  run(spec, input, execution, other, onFindings) {
    const { table, comparison } = compareTables(...byAge(spec, input, other()), spec, execution)
    onFindings?.({ comparison })
    return table
  },
}
