import { namesOf } from '../../columns/schema.ts'
import { requireDistinct, vectorNamed } from '../../columns/table.ts'
import { oneHotEncode, type SpreadValue } from '../../kernels/encode.ts'
import { numberColumn, type OperationKind } from './define-operation.ts'

interface OneHot {
  readonly column: string
  /** Starts the name of each new column. */
  readonly prefix: string
  /** The column's values that are present. */
  readonly spread: readonly SpreadValue[]
}

/** Adds a column of 0 and 1 for each value. */
export const oneHot: OperationKind<OneHot> = {
  columns({ prefix, spread }, input) {
    const output = [...input, ...spread.map(({ name }) => numberColumn({ name: prefix + name }))]
    requireDistinct(namesOf(output))
    return output
  },
  run({ column, prefix }, table, execution) {
    const flags = oneHotEncode(vectorNamed(table, column), column, execution)
    const names = [...table.names, ...flags.names.map((name) => prefix + name)]
    requireDistinct(names)
    return { ...table, names, vectors: [...table.vectors, ...flags.vectors] }
  },
}
