// The command's exit statuses.
export const DONE = 0
export const FAILED = 1
export const WRONG_CALL = 2
/** A check failed, or two tables differ. */
export const NOT_AS_EXPECTED = 3
