// A *wall time* is what a zone's clocks show, as the milliseconds of that same reading in UTC.

const DAY = 86_400_000
const MINUTE = 60_000
const LAST_INSTANT = 8.64e15

const formats = new Map<string, Intl.DateTimeFormat>()

/** Milliseconds ahead of UTC. The engine has a faster way, but a page shows few dates. */
export function offsetAt(instant: number, timeZone = 'UTC'): number {
  if (timeZone === 'UTC' || !(Math.abs(instant) < LAST_INSTANT - DAY)) return 0
  if (!formats.has(timeZone))
    formats.set(
      timeZone,
      new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
    )
  const [, sign, size = '0'] = /GMT(?:(\D)([\d:]+))?/.exec(formats.get(timeZone)!.format(instant))!
  const seconds = size.split(':').reduce((sum, part, place) => sum + +part * 60 ** (2 - place), 0)
  return 1000 * (sign === '+' ? seconds : -seconds)
}

export function wallTime(instant: number, zone: string | undefined): number {
  return instant + offsetAt(instant, zone)
}

/** Not every day starts at midnight. */
export function startsDay(instant: number, zone: string | undefined): boolean {
  const dayOf = (time: number): number => Math.floor(wallTime(time, zone) / DAY)
  return dayOf(instant) > dayOf(instant - 1)
}

/** Such as `-05:00`. */
export function offsetText(offset: number): string {
  const size = new Date(Math.round(Math.abs(offset) / MINUTE) * MINUTE)
  return (offset < 0 ? '-' : '+') + size.toISOString().slice(11, 16)
}

/** The offset, after a space, if the clocks showed this time twice. Otherwise nothing. */
export function repeatMark(instant: number, zone: string | undefined): string {
  const own = offsetAt(instant, zone)
  const isRepeated = [-DAY, DAY].some((away) => {
    const other = offsetAt(instant + away, zone)
    return other !== own && offsetAt(instant + own - other, zone) === other
  })
  return isRepeated ? ` ${offsetText(own)}` : ''
}

/** `New York` for `America/New_York`. */
export function zoneLabel(zone: string): string {
  return zone.startsWith('Etc/') ? zone : zone.replace(/.*\//, '').replaceAll('_', ' ')
}
