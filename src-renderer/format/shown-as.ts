import type { ClockFormat, ColumnInfo, ShownAs } from '../host/protocol.ts'
import { MONTHS, WEEKDAYS } from './period.ts'
import { startsDay, wallTime } from './zone.ts'

/** The value as people say it. Nothing if the column is plain, or the value is not what it stands for. */
export function saidText(
  value: number,
  { shownAs, zone }: Pick<ColumnInfo, 'shownAs' | 'zone'>,
): string | undefined {
  if (!shownAs || !Number.isFinite(value)) return undefined
  if (shownAs === 'duration') return durationText(value)
  if (shownAs === 'dayOfYear') return `Day ${value}`
  if (shownAs === 'weekday') return WEEKDAYS[value - 1]
  if (shownAs === 'monthOfYear') return MONTHS[value - 1]
  return startsDay(value, zone) ? periodText(new Date(wallTime(value, zone)), shownAs) : undefined
}

function periodText(start: Date, period: ShownAs): string | undefined {
  const [year, month, day] = [start.getUTCFullYear(), start.getUTCMonth(), start.getUTCDate()]
  const inYear = `${MONTHS[month]?.slice(0, 3)} ${year}`
  if (period === 'week') return start.getUTCDay() === 1 ? `Week of ${day} ${inYear}` : undefined
  if (day !== 1) return undefined
  if (period === 'month') return inYear
  return month % 3 === 0 ? `Q${month / 3 + 1} ${year}` : undefined
}

/** `8:15`, or `8:15:30.5` with the seconds that there are. Hours go on past 24. */
export function durationText(seconds: number, withSeconds = false, decimals = 6): string {
  const [whole, fraction] = String(Number(Math.abs(seconds).toFixed(decimals))).split('.')
  const size = Number(whole)
  if (!Number.isSafeInteger(size)) return String(seconds)
  const two = (count: number): string => `:${String(Math.floor(count) % 60).padStart(2, '0')}`
  const rest =
    withSeconds || fraction || size % 60 ? two(size) + (fraction ? `.${fraction}` : '') : ''
  return `${seconds < 0 ? '-' : ''}${Math.floor(size / 3600)}${two(size / 60)}${rest}`
}

export function clockText(value: number, { clock }: ClockFormat): string {
  const seconds = Math.round(Math.abs(value))
  if (!Number.isSafeInteger(seconds)) return String(value)
  const [hours, minutes, rest] = durationText(seconds, true).split(':')
  const texts = {
    'h:mm': `${hours}:${minutes}`,
    'h:mm:ss': `${hours}:${minutes}:${rest}`,
    'h:mm AM': `${Number(hours) % 12 || 12}:${minutes} ${Number(hours) % 24 < 12 ? 'AM' : 'PM'}`,
  }
  return (value < 0 && seconds > 0 ? '-' : '') + texts[clock]
}

/** The seconds of what `durationText` writes, also with AM or PM. NaN for any other text. */
export function readDuration(text: string): number {
  const match = /^(-?)(\d+):([0-5]\d)(?::([0-5]\d)(\.\d+)?)? ?(?:([ap])m)?$/.exec(
    text.trim().toLowerCase(),
  )
  if (!match) return NaN
  const [, minus, hour, minutes, seconds = '0', fraction = '', half] = match
  if (half && Number(hour) > 12) return NaN
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour)
  return Number(`${minus}${(hours * 60 + Number(minutes)) * 60 + Number(seconds)}${fraction}`)
}
