export interface Settings {
  /** Digits after the point that `print` shows. */
  PRINT_PREC: number
  /** With 32, fractions in frames read or built from then on are rounded to single precision. */
  FLOAT_PREC: 32 | 64
  /** `print` never shortens a name or a text to fewer characters than this. */
  MIN_COL_WIDTH: number
  /** Rows that `head`, `tail`, `show` and `print` take by default. */
  HEAD_LEN: number
  /** Folders in which `DataFrame.load` looks, with their subfolders. */
  DATASETS: string[]
}

export const settings: Settings = {
  PRINT_PREC: 2,
  FLOAT_PREC: 64,
  MIN_COL_WIDTH: 10,
  HEAD_LEN: 5,
  DATASETS: [],
}
