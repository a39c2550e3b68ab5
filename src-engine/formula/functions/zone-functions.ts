import { formatDate } from '../../columns/format-value.ts'
import { clockOf } from '../../columns/zones/clock.ts'
import { zoneProblem } from '../../columns/zones/zone-name.ts'
import type { Call } from '../expression.ts'
import {
  date,
  text,
  type Definition,
  type FunctionDefinition,
  type Parameter,
} from './definition.ts'

const zone: Parameter = { ...text('zone'), setting: zoneProblem }
const zoneOf = ({ settings }: Call): string => settings[0] as string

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
  },
  {
    name: 'local text',
    parameters: [date('instant'), zone],
    returns: 'text',
    cell: (call) => (instant: number) => formatDate(instant, zoneOf(call)),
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
}))
