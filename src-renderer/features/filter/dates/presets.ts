import { addDays, addMonths, periodName } from '../../../format/period.ts'

/** Fixed periods, so that the step gives the same rows on any day. */
export interface Preset {
  readonly label: string
  readonly from: string
  /** Absent if `from` is all of it. */
  readonly to?: string
}

const MOST_PERIODS = 12

/** For a column whose values run from the day `first` to the day `last`. */
export function presetsOfData(first: string, last: string): Preset[][] {
  const months = latest((back) => addMonths(last, -back), first.slice(0, 7))
  const years = latest((back) => addMonths(last, -12 * back).slice(0, 4), first.slice(0, 4))
  const spansFewMonths = months[0] === first.slice(0, 7)
  return [
    [
      { label: 'First day in the data', from: first },
      { label: 'Last day in the data', from: last },
      ...lastDays(last, ' in the data'),
      ...(spansFewMonths ? [] : [{ label: 'Last month in the data', from: last.slice(0, 7) }]),
    ],
    (spansFewMonths ? months : years).map((from) => ({ label: periodName(from), from })),
  ]
}

export function presetsOfToday(today: string): Preset[] {
  return [
    { label: 'Today', from: today },
    { label: 'Yesterday', from: addDays(today, -1) },
    ...lastDays(today, ', to today'),
    { label: 'This month', from: today.slice(0, 7) },
    { label: 'Last month', from: addMonths(today, -1) },
    { label: 'This year', from: today.slice(0, 4) },
    { label: 'Last year', from: addMonths(today, -12).slice(0, 4) },
  ]
}

function lastDays(to: string, ending: string): Preset[] {
  return [7, 30].map((days) => ({
    label: `Last ${days} days${ending}`,
    from: addDays(to, 1 - days),
    to,
  }))
}

function latest(periodAt: (back: number) => string, earliest: string): string[] {
  return Array.from({ length: MOST_PERIODS }, (_, back) => periodAt(back))
    .filter((period) => period >= earliest)
    .reverse()
}
