const WHOLE = new Intl.NumberFormat('en-US')

export function formatCount(count: number): string {
  return WHOLE.format(count)
}

/** `1 row`, `2,000 rows`. */
export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`
}

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB']
  let power = 0
  while (power < units.length - 1 && bytes >= 999.5 * 1000 ** power) power++
  const scaled = bytes / 1000 ** power
  return `${scaled.toFixed(power > 0 && scaled < 9.95 ? 1 : 0)} ${units[power]}`
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 99.5) return `${Math.max(1, Math.round(milliseconds))} ms`
  return `${(milliseconds / 1000).toFixed(1)} s`
}
