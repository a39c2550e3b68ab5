export interface WidthRange {
  /** Shows the column's name and values in full. */
  readonly fitted: number
  /** What it can shrink to. A column that has this never grows. */
  readonly least?: number
}

/** Past this a bar is no easier to read, and its figure is far from its key. */
const WIDEST_STRETCHED = 480

/** Widths in whole pixels that come as near to `room` in all as the columns allow. */
export function fillWidths(columns: readonly WidthRange[], room: number): number[] {
  const spare = columns.reduce((left, { fitted }) => left - fitted, room)
  if (spare >= 0) {
    const share = Math.floor(spare / columns.filter(({ least }) => least === undefined).length)
    return columns.map(({ fitted, least }) =>
      least === undefined ? Math.max(fitted, Math.min(fitted + share, WIDEST_STRETCHED)) : fitted,
    )
  }
  const slacks = columns.map(({ fitted, least = fitted }) => Math.max(0, fitted - least))
  const taken = Math.min(1, -spare / slacks.reduce((sum, slack) => sum + slack, 0))
  return columns.map(({ fitted }, index) => fitted - Math.ceil(slacks[index] * taken))
}
