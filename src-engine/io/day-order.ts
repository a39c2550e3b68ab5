import type { Detected, ReadOverrides, Warning } from './read-options.ts'

interface Read {
  readonly detected?: Detected
  readonly warnings: readonly Warning[]
}

export function guessedDayOrder({ warnings }: Read): boolean {
  return warnings.some(({ code }) => code === 'day-order-guessed')
}

/** For the next file of the kind: the order of day and month that this one's dates have shown. */
export function withDayOrderOf(read: Read | undefined, overrides: ReadOverrides): ReadOverrides {
  const shown = read && !guessedDayOrder(read) ? read.detected?.dayFirst : undefined
  return shown === undefined || overrides.dayFirst !== undefined
    ? overrides
    : { ...overrides, usualDayFirst: shown }
}
