import { dayOfYear } from './date-units.ts'
import { escapePattern } from './pattern.ts'

const MONTHS =
  'January February March April May June July August September October November December'.split(' ')
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')
const EPOCH = {
  year: 1900,
  month: 1,
  day: 1,
  hour: 0,
  minute: 0,
  second: 0,
  millisecond: 0,
  half: 0,
  ignored: 0,
}

interface Field {
  readonly write: (moment: Date) => string
  /** Absent if the field is only for writing. */
  readonly read?: {
    readonly pattern: string
    readonly part: keyof typeof EPOCH
    /** NaN if out of range. */
    readonly value: (text: string) => number
  }
}

function digits(
  part: keyof typeof EPOCH,
  least: number,
  most: number,
  get: (moment: Date) => number,
): Field {
  const width = String(most).length
  const value = (text: string): number => (+text >= least && +text <= most ? +text : NaN)
  return {
    write: (moment) => String(get(moment)).padStart(get(moment) < 0 ? 0 : width, '0'),
    read: { pattern: `\\d{1,${width}}`, part, value },
  }
}

function words(
  part: keyof typeof EPOCH,
  list: readonly string[],
  get: (moment: Date) => number,
): Field {
  const value = (text: string): number =>
    1 + list.findIndex((word) => word.toLowerCase() === text.toLowerCase())
  return { write: (moment) => list[get(moment)], read: { pattern: list.join('|'), part, value } }
}

const short = (list: readonly string[]): string[] => list.map((word) => word.slice(0, 3))

const FIELDS: Readonly<Record<string, Field | undefined>> = {
  '%Y': digits('year', 0, 9999, (moment) => moment.getUTCFullYear()),
  '%y': {
    write: (moment) => String(Math.abs(moment.getUTCFullYear()) % 100).padStart(2, '0'),
    read: {
      pattern: '\\d{1,2}',
      part: 'year',
      value: (text) => +text + (+text < 69 ? 2000 : 1900),
    },
  },
  '%m': digits('month', 1, 12, (moment) => moment.getUTCMonth() + 1),
  '%B': words('month', MONTHS, (moment) => moment.getUTCMonth()),
  '%b': words('month', short(MONTHS), (moment) => moment.getUTCMonth()),
  '%d': digits('day', 1, 31, (moment) => moment.getUTCDate()),
  '%j': { write: (moment) => String(dayOfYear(moment)).padStart(3, '0') },
  '%A': words('ignored', WEEKDAYS, (moment) => moment.getUTCDay()),
  '%a': words('ignored', short(WEEKDAYS), (moment) => moment.getUTCDay()),
  '%H': digits('hour', 0, 23, (moment) => moment.getUTCHours()),
  '%I': digits('hour', 1, 12, (moment) => moment.getUTCHours() % 12 || 12),
  '%p': words('half', ['AM', 'PM'], (moment) => +(moment.getUTCHours() >= 12)),
  '%M': digits('minute', 0, 59, (moment) => moment.getUTCMinutes()),
  '%S': digits('second', 0, 59, (moment) => moment.getUTCSeconds()),
  '%g': {
    write: (moment) => String(moment.getUTCMilliseconds()).padStart(3, '0'),
    read: { pattern: '\\d{1,3}', part: 'millisecond', value: (text) => +text.padEnd(3, '0') },
  },
}

/** Fields, `%%` and runs of plain text. */
export const piecesOf = (format: string): string[] => format.match(/%[^]?|[^%]+/gu) ?? []
const plain = (piece: string): string => (piece === '%%' ? '%' : piece)

export function formatProblem(format: string, use: keyof Field): string | undefined {
  const known = Object.keys(FIELDS).filter((code) => FIELDS[code]![use])
  const codes = piecesOf(format).filter((piece) => piece[0] === '%' && piece !== '%%')
  const unknown = codes.find((code) => !known.includes(code))
  if (unknown)
    return `${unknown} is not a field here. The fields are ${known.join(' ')}, and %% for a percent sign.`
  if (codes.length === 0) return 'The format has no field. An example is %d/%m/%Y %H:%M.'
  if (use === 'read' && new Set(codes).size < codes.length) return 'The format has a field twice.'
  return undefined
}

const fieldOf = (piece: string): Field | undefined => (piece[0] === '%' ? FIELDS[piece] : undefined)

export function dateWriter(format: string): (instant: number) => string {
  const writers = piecesOf(format).map((piece) => fieldOf(piece)?.write ?? (() => plain(piece)))
  return (instant) => {
    const moment = new Date(instant)
    let text = ''
    for (const write of writers) text += write(moment)
    return text
  }
}

/** The reader gives NaN for text of another shape, and for a day that does not exist. */
export function dateReader(format: string): (text: string) => number {
  const pieces = piecesOf(format.trim())
  const fields = pieces.flatMap((piece) => fieldOf(piece)?.read ?? [])
  let group = 0
  const source = pieces.map((piece) => {
    const read = fieldOf(piece)?.read
    // A field keeps all that it can take: a look-ahead is never backtracked into.
    return read
      ? `(?=(${read.pattern}))(?:\\${++group})`
      : escapePattern(plain(piece)).replace(/\s+/g, '\\s+')
  })
  const shape = new RegExp(`^${source.join('')}$`, 'i')
  return (text) => {
    const match = shape.exec(text.trim())
    if (!match) return NaN
    const parts = { ...EPOCH }
    for (const [index, { part, value }] of fields.entries()) parts[part] = value(match[index + 1])
    if (parts.half > 0 && parts.hour > 12) return NaN
    const hour = parts.half > 0 ? (parts.hour % 12) + 12 * (parts.half - 1) : parts.hour
    const moment = new Date(0)
    moment.setUTCFullYear(parts.year, parts.month - 1, parts.day)
    if (moment.getUTCDate() !== parts.day) return NaN
    return moment.setUTCHours(hour, parts.minute, parts.second, parts.millisecond)
  }
}
