import { DAY } from '../../columns/time-units.ts'
import { dateReader, dateWriter, formatProblem } from './date-format.ts'
import {
  adder,
  counter,
  dayOfYear,
  measurer,
  monthMeasurer,
  monthTruncator,
  perDay,
  truncator,
  UNITS,
} from './date-units.ts'
import {
  date,
  number,
  text,
  type Definition,
  type FunctionDefinition,
  type Parameter,
} from './definition.ts'

const unit: Parameter = {
  ...text('unit'),
  setting: (name: string) =>
    UNITS.includes(name) ? undefined : `The unit must be one of: ${UNITS.join(', ')}.`,
}

function part(
  name: string,
  help: string,
  how: Pick<Definition, 'lanes' | 'batch'>,
): FunctionDefinition {
  return { name, help, parameters: [date('date')], returns: 'number', ...how }
}

const ofDay = (compute: (midnight: Date) => number) => ({ batch: () => perDay(compute) })
const counted = (...span: Parameters<typeof counter>) => ({ lanes: () => counter(...span) })

/** A week belongs to the year of its Thursday. */
function thursdayOf(day: Date): Date {
  return new Date(day.getTime() + (4 - (day.getUTCDay() || 7)) * DAY)
}

const isoWeek = (day: Date): number => Math.ceil(dayOfYear(thursdayOf(day)) / 7)

export const DATE_FUNCTIONS: readonly FunctionDefinition[] = [
  part(
    'year',
    'The year.',
    ofDay((day) => day.getUTCFullYear()),
  ),
  part(
    'quarter',
    'The quarter, 1 to 4.',
    ofDay((day) => Math.floor(day.getUTCMonth() / 3) + 1),
  ),
  part(
    'month',
    'The month, 1 to 12.',
    ofDay((day) => day.getUTCMonth() + 1),
  ),
  part('week', 'The ISO week of the year, 1 to 53.', ofDay(isoWeek)),
  part(
    'iso_year',
    'The year that the ISO week belongs to.',
    ofDay((day) => thursdayOf(day).getUTCFullYear()),
  ),
  part(
    'day',
    'The day of the month, 1 to 31.',
    ofDay((day) => day.getUTCDate()),
  ),
  part('weekday', 'The day of the week: 1 is Monday, 7 is Sunday.', counted('day', 'week', 1)),
  part('day_of_year', 'The day of the year, 1 to 366.', ofDay(dayOfYear)),
  part('hour', 'The hour, 0 to 23.', counted('hour', 'day')),
  part('minute', 'The minute, 0 to 59.', counted('minute', 'hour')),
  part('second', 'The second, 0 to 59.', counted('second', 'minute')),
  {
    name: 'date_trunc',
    help: "The start of the date's year, quarter, month, week, day, hour, minute or second.",
    parameters: [unit, date('date')],
    returns: 'date',
    lanes: ({ settings }) => truncator(settings[0] as string),
    batch: ({ settings }) => monthTruncator(settings[0] as string),
  },
  {
    name: 'date_diff',
    help: 'The number of complete units from start to end.',
    parameters: [unit, date('start'), date('end')],
    returns: 'number',
    lanes: ({ settings }) => measurer(settings[0] as string),
    cell: ({ settings }) => monthMeasurer(settings[0] as string),
  },
  {
    name: 'date_add',
    help: 'The date a whole number of units later, or earlier for a negative count.',
    parameters: [unit, number('count'), date('date')],
    returns: 'date',
    cell: ({ settings }) => adder(settings[0] as string),
  },
  {
    name: 'parse_date',
    help: "Reads a date in a format such as '%d/%m/%Y'. Missing where the text does not fit.",
    parameters: [
      text('text'),
      { ...text('format'), setting: (format: string) => formatProblem(format, 'read') },
    ],
    returns: 'date',
    cell: ({ settings }) => dateReader(settings[0] as string),
  },
  {
    name: 'format_date',
    help: "Writes a date in a format such as '%A %d %B'.",
    parameters: [
      date('date'),
      { ...text('format'), setting: (format: string) => formatProblem(format, 'write') },
    ],
    returns: 'text',
    cell: ({ settings }) => dateWriter(settings[0] as string),
  },
]
