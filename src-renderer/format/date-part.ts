import type { GroupKey, ShownAs } from '../host/protocol.ts'

export type DatePart = NonNullable<GroupKey['part']>

export const PART_LABELS: Readonly<Record<DatePart, string>> = {
  year: 'Year',
  quarter: 'Quarter',
  month: 'Month',
  week: 'Week',
  day: 'Day',
  monthOfYear: 'Month of year',
  dayOfYear: 'Day of year',
  weekday: 'Weekday',
  hour: 'Hour',
}

/** Such as `month of year`, in a sentence. */
export function partName(part: string): string {
  return part.replace('OfYear', ' of year')
}

export function partShownAs(part: string | undefined): ShownAs | undefined {
  const said = ['quarter', 'month', 'week', 'monthOfYear', 'dayOfYear', 'weekday'] as const
  return said.find((each) => each === part)
}
