import { transposeTable, type TransposeSpec } from '../../kernels/reshape/transpose.ts'
import type { OperationKind, Warned } from './define-operation.ts'
import { sharedColumn } from './unpivot.ts'

interface Transpose extends TransposeSpec, Warned {
  /** Of the result's columns. */
  readonly names: readonly string[]
}

export const transpose: OperationKind<Transpose> = {
  columns({ header, names }, input) {
    const cell = sharedColumn(
      '',
      input.filter(({ name }) => name !== header),
    )
    return names.map((name, index) => (index === 0 ? { name, type: 'text' } : { ...cell, name }))
  },
  run: (spec, table, execution) => transposeTable(table, spec, execution),
}
