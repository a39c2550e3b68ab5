import { formatDate } from '../../columns/format-value.ts'
import { clockOf } from '../../columns/zones/clock.ts'
import { zoneProblem } from '../../columns/zones/zone-name.ts'
import type { Call } from '../expression.ts'
import { sqlText } from '../sql-text.ts'
import {
  date,
  text,
  type Definition,
  type FunctionDefinition,
  type Parameter,
} from './definition.ts'

const zone: Parameter = { ...text('zone'), setting: zoneProblem }
const zoneOf = ({ settings }: Call): string => settings[0] as string

// In SQL a date is a TIMESTAMP that holds UTC, and each conversion names its zone, so that the
// session's zone never matters.
function sqlWallTime(instant: string, zone: string): string {
  return `timezone(${sqlText(zone)}, timezone('UTC', ${instant}))`
}

/** Of a time that comes twice DuckDB takes the second, so the offset of the day before is tried. */
function sqlInstant(wall: string, zone: string): string {
  const read = (time: string): string => `timezone('UTC', timezone(${sqlText(zone)}, ${time}))`
  const first = `${read('_wall - INTERVAL 24 HOUR')} + INTERVAL 24 HOUR`
  const choice = `CASE WHEN ${sqlWallTime(first, zone)} = _wall THEN ${first} ELSE ${read('_wall')} END`
  return sqlWith('_wall', wall, choice)
}

function sqlLocalText(instant: string, zone: string): string {
  const wall = sqlWallTime('_time', zone)
  const minutes = `ceil((epoch_ms(${wall}) - epoch_ms(_time)) / 60000)::INTEGER`
  const time = `replace(strftime(_time + to_minutes(_offset), '%Y-%m-%dT%H:%M:%S.%g'), '.000', '')`
  const offset = `printf('%s%02d:%02d', if(_offset < 0, '-', '+'), abs(_offset) // 60, abs(_offset) % 60)`
  const dayStart = sqlInstant(`date_trunc('day', ${wall})::TIMESTAMP`, zone)
  const full = sqlWith('_offset', minutes, `${time} || ${offset}`)
  const choice = `CASE WHEN _time = ${dayStart} THEN strftime(${wall}, '%Y-%m-%d') ELSE ${full} END`
  return sqlWith('_time', instant, choice)
}

/** Names a value, so that it is written once however often `body` uses it. */
function sqlWith(name: string, value: string, body: string): string {
  return `list_transform([${value}], lambda ${name}: ${body})[1]`
}

/** What formula/in-zone.ts builds local dates from. No formula can spell their names. */
export const ZONE_OPERATORS: readonly Definition[] = [
  {
    name: 'wall time',
    parameters: [date('instant'), zone],
    returns: 'date',
    batch(call) {
      const clock = clockOf(zoneOf(call))
      return ([instants]: Float64Array[], count: number, out: Float64Array) => {
        for (let i = 0; i < count; i++) out[i] = clock.wallTime(instants[i])
      }
    },
    sql: ([value], call) => sqlWallTime(value, zoneOf(call)),
  },
  {
    name: 'instant of',
    parameters: [date('wall time'), zone],
    returns: 'date',
    batch(call) {
      const clock = clockOf(zoneOf(call))
      return ([walls]: Float64Array[], count: number, out: Float64Array) => {
        for (let i = 0; i < count; i++) out[i] = clock.instantOf(walls[i])
      }
    },
    sql: ([value], call) => sqlInstant(value, zoneOf(call)),
  },
  {
    name: 'moved like',
    parameters: [date('instant'), date('from'), date('to')],
    returns: 'date',
    batch:
      () =>
      ([instants, from, to]: Float64Array[], count: number, out: Float64Array) => {
        for (let i = 0; i < count; i++) out[i] = instants[i] + (to[i] - from[i])
      },
    sql: ([instant, from, to]) => `(${instant} + (${to} - ${from}))`,
  },
  {
    name: 'local text',
    parameters: [date('instant'), zone],
    returns: 'text',
    cell: (call) => (instant: number) => formatDate(instant, zoneOf(call)),
    sql: ([value], call) => sqlLocalText(value, zoneOf(call)),
  },
]

/** The type check puts the operators above in their place, so they are never computed themselves. */
export const ZONE_FUNCTIONS: readonly FunctionDefinition[] = Object.entries({
  to_zone: "The same instant, in a zone such as 'America/New_York'. A plain day stays that day.",
  assume_zone: "The instant at which a zone's clocks showed this time.",
}).map(([name, help]) => ({
  name,
  help,
  parameters: [date('date'), zone],
  returns: 'date',
  sql: ([value]) => value,
}))
