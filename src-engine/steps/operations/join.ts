import { checkedNames, columnNamed, namesOf, withColumns } from '../../columns/schema.ts'
import { vectorNamed } from '../../columns/table.ts'
import { computeOf } from '../../formula/key-values.ts'
import { commonColumn } from '../../kernels/concat.ts'
import {
  carriedNames,
  joinedNames,
  joinTables,
  keyMismatch,
  mergedKeys,
  type JoinKeyPair,
  type JoinSpec,
} from '../../kernels/join/join.ts'
import type { OperationKind } from './define-operation.ts'

export interface JoinKey extends JoinKeyPair {
  /** For a key that is matched by value: what each side is compared by, as a formula of `x`. */
  readonly formulas?: readonly [left: string, right: string]
}

interface Join extends JoinSpec {
  readonly keys: readonly JoinKey[]
}

export const join: OperationKind<Join> = {
  columns(spec, input, other) {
    checkedNames(other, spec.columns ?? [])
    const merged = mergedKeys(spec).map((key) =>
      commonColumn(columnNamed(input, key.left), columnNamed(other, key.right), keyMismatch(key)),
    )
    const left = spec.how === 'right' || spec.how === 'outer' ? withColumns(input, merged) : input
    const right = carriedNames(namesOf(other), spec).map((name) => columnNamed(other, name))
    const columns = [...left, ...right]
    return joinedNames(namesOf(input), namesOf(other), spec).map((name, index) => ({
      ...columns[index],
      name,
    }))
  },
  run({ keys, how, columns }, table, execution, other) {
    const right = other()
    const quiet = { ...execution, onProgress: undefined }
    const compared = keys.map(({ formulas, ...key }): JoinKeyPair => {
      if (!formulas) return key
      const here = computeOf(vectorNamed(table, key.left), formulas[0], quiet)
      const there = computeOf(vectorNamed(right, key.right), formulas[1], quiet)
      return { ...key, compared: [here, there] }
    })
    return joinTables(table, right, { keys: compared, how, columns }, execution)
  },
}
