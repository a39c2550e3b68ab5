// Times of day and durations, as seconds. The patterns take trimmed text in lower case, and suit RE2 too.

/** What a plain number counts, and the first of two numbers such as 3:45. */
export const DURATION_UNITS = ['hour', 'minute', 'second'] as const
export type DurationUnit = (typeof DURATION_UNITS)[number]
export const SECONDS_IN: Readonly<Record<DurationUnit, number>> = {
  hour: 3600,
  minute: 60,
  second: 1,
}

/** Groups: a minus, days, up to three numbers, a fraction, and the half of the day. */
export const CLOCK_FORM =
  /^(?:(-)|(\d{1,6}) days?,? )?(\d{1,9})(?::([0-5]\d)(?::([0-5]\d))?(\.\d+)?)? ?(?:([ap])\.?m\.?)?$/

const amount = (unit: string): string => String.raw`(?:(\d{1,9}(?:\.\d+)?) ?${unit},? ?)?`

/** `1h 30m`, `45 min` or `pt1h30m`. Groups: a minus, then an amount for each of `WORDED_SECONDS`. */
export const WORDED_FORM = new RegExp(
  String.raw`^(-)?(?:pt|p(\d{1,9})dt?)?` +
    ['d(?:ays?)?', 'h(?:ours?|rs?)?', 'm(?:in(?:ute)?s?)?', 's(?:ec(?:ond)?s?)?']
      .map(amount)
      .join('') +
    '$',
)
export const WORDED_SECONDS = [86_400, 86_400, 3600, 60, 1]

/** To the microsecond, which undoes the error of binary fractions. */
export function secondsOf(count: number, size = 1): number {
  return (Math.sign(count) * Math.round(Math.abs(count) * size * 1e6)) / 1e6 + 0
}

/** NaN unless the text is a time or a duration. */
export function parseDuration(text: string, unit: DurationUnit): number {
  const plain = text.trim().toLowerCase()
  const clock = CLOCK_FORM.exec(plain)
  const seconds = clock ? clockSeconds(clock, unit) : wordedSeconds(plain)
  return secondsOf(plain[0] === '-' ? -seconds : seconds)
}

function clockSeconds(match: (string | undefined)[], unit: DurationUnit): number {
  const [, minus, days, first, second, third, fraction, half] = match
  if (half ? minus || days || Number(first) > 12 : !second) return NaN
  const isMinutes = !third && !half && !days && (fraction || unit !== 'hour')
  const lead = half ? (Number(first) % 12) + (half === 'p' ? 12 : 0) : Number(first)
  const whole = (lead * 60 + Number(second ?? 0)) * (isMinutes ? 1 : 60) + Number(third ?? 0)
  return Number(days ?? 0) * 86_400 + whole + Number(fraction ?? 0)
}

function wordedSeconds(text: string): number {
  const amounts: (string | undefined)[] | undefined = WORDED_FORM.exec(text)?.slice(2)
  if (!amounts?.some(Boolean)) return NaN
  return WORDED_SECONDS.reduce((sum, size, index) => sum + Number(amounts[index] ?? 0) * size, 0)
}
