/** Where the bin that starts at `start` ends. Fifteen digits leave out the noise of 0.2 + 0.1. */
export function binEnd(start: number, width: number): number {
  const end = start + width
  return Number.isInteger(end) ? end : Number(end.toPrecision(15))
}
