/** The value depends on the decimal mark, or on the order of day and month. */
export const VARIES = 1
/** A number that is more likely a code if its whole column looks alike: `12E3`, `+4915112345678`. */
export const CODE_LIKE = 2
/** A whole number that would lose leading zeros or digits. */
export const LOSSY = 4
/** A date such as `03.04.2024`. */
export const DOTTED = 8
/** A date whose century had to be guessed. */
export const SHORT_YEAR = 16
/** A time with digits beyond the millisecond. */
export const TOO_FINE = 32
/** A time that names its offset from UTC, if only by a `Z`. */
export const OFFSET = 64
/** A number so large that it came out with other digits. */
export const ROUNDED = 128
/** A decimal with digits that its double does not give back. */
export const LONG_DECIMAL = 256
/** A number such as `5.25-`. */
export const TRAILING_MINUS = 512
/** A date that only `parseCellDate` reads. */
export const RARE_DATE = 1024

/** What the last parser call noticed beside the value. Reused, so that no cell allocates. */
export const noticed = {
  traits: 0,
  /** The bytes of a currency or percent sign as one number: negative for a suffix, 0 for none. */
  unit: 0,
  /** The name of a date's month in lower case, if it has one. */
  month: '',
}
