import { OctopusError } from '../../runtime/errors.ts'

/** A rule as it is tested. With neither `broken` nor `unique`, it limits the number of rows. */
export interface PlannedRule {
  /** What must hold, in words. */
  readonly title: string
  /** Those whose values show how a row breaks it. */
  readonly columns: readonly string[]
  /** A formula that is true in the rows that break it. */
  readonly broken?: string
  readonly unique?: true
  readonly min?: number
  readonly max?: number
}

export interface Verdict extends PlannedRule {
  /** The rows that break it. A wrong row count blames none. */
  readonly failingRows: number
  /** What was found, in words. Absent if the rule holds. */
  readonly problem?: string
}

/** Throws a `check` error that names each rule that does not hold. */
export function requirePassed(verdicts: readonly Verdict[]): void {
  const lines = verdicts.flatMap(({ title, problem }, index) =>
    problem === undefined ? [] : `Rule ${index + 1} (${title}) fails: ${problem}.`,
  )
  if (lines.length > 0) throw new OctopusError('check', lines.join('\n'))
}
