import { requirePassed, type Verdict } from '../parts/verdict.ts'
import type { OperationKind } from './define-operation.ts'

interface Check {
  /** As the library takes them. */
  readonly rules: readonly object[]
  /** One for each rule. Questions found them, so no source is ever handed this operation. */
  readonly verdicts: readonly Verdict[]
}

/** Fails if a rule does, unless someone is there to be told. */
export const check: OperationKind<Check> = {
  columns: (_, input) => input,
  run({ verdicts }, table, _execution, _other, onFindings) {
    if (onFindings) onFindings({ verdicts })
    else requirePassed(verdicts)
    return table
  },
}
