// In milliseconds, as dates are.
export const SECOND = 1000
export const MINUTE = 60_000
export const HOUR = 3_600_000
export const DAY = 86_400_000

/** The furthest from 1970 that a date can be. */
export const LAST_INSTANT = 8.64e15
