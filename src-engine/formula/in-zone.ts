// The date functions know only UTC. A call with a date in another zone is rewritten: to wall time,
// through the function, and back.
import { hasOffset } from '../columns/parse/parse-date.ts'
import { isLocal, requireZone } from '../columns/zones/zone-name.ts'
import { isMissing, type Call, type Expression } from './expression.ts'
import { DATE_FUNCTIONS } from './functions/date-functions.ts'
import { CLOCK_UNITS } from './functions/date-units.ts'
import { evaluateConstant } from './run/evaluate.ts'

const READ_CALENDAR = new Set(DATE_FUNCTIONS.map(({ name }) => name))

/** The call as the zone of its dates has it. A call of constants is replaced by its value. */
export function inZone(call: Call): Expression {
  const { name, settings } = call
  if (name === 'to_zone' || name === 'assume_zone') {
    const [date] = call.args
    const zone = requireZone(settings[0] as string)
    const isWall = name === 'assume_zone' || date.floats
    return labelled(isWall ? instantOf(wallTime(date, date.zone), zone) : date, zone)
  }
  const zone = sharedZone(call.args)
  const result = isLocal(zone)
    ? rewritten({ ...call, args: call.args.map((arg) => placed(arg, zone)) }, zone)
    : fold(call)
  if (result.type !== 'date') return result
  return zone ? labelled(result, zone) : { ...result, floats: givesFloating(call) }
}

/** The first zone but UTC that one of the dates has, or else UTC if one has that. */
export function sharedZone(dates: readonly Expression[]): string | undefined {
  const zones = dates.flatMap(({ zone }) => zone ?? [])
  return zones.find(isLocal) ?? zones.at(0)
}

/** A floating date as that time in the zone. Anything else is left as it is. */
export function placed(date: Expression, zone: string | undefined): Expression {
  return date.floats && zone ? labelled(instantOf(date, zone), zone) : date
}

function rewritten(call: Call, zone: string): Expression {
  const { name, args, settings } = call
  if (name === 'text') return operator('local text', 'text', args, [zone])
  if (!READ_CALENDAR.has(name)) return fold(call)
  const walls = args.map((arg) => (arg.type === 'date' ? wallTime(arg, zone) : arg))
  const onWall = fold({ ...call, args: walls })
  // Hours and less are time that passes. Days and more go by the calendar, whatever their length.
  if (CLOCK_UNITS.includes(settings[0] as string)) {
    if (name !== 'date_trunc') return fold(call)
    // The offset is kept, so an hour that comes twice stays two hours.
    return operator('moved like', 'date', [args[0], walls[0], onWall])
  }
  if (call.type !== 'date') return onWall
  const moved = instantOf(onWall, zone)
  if (name !== 'date_add') return moved
  // Adding nothing must not move the second 01:30 of a night to the first.
  const [count, date] = args
  const one: Expression = { kind: 'constant', type: 'number', value: 1 }
  const isNone = operator('<', 'boolean', [operator('abs', 'number', [count]), one])
  if (isNone.kind === 'constant') return isNone.value === 1 ? date : moved
  return operator('if', 'date', [isNone, date, moved])
}

function givesFloating({ name, args, settings }: Call): boolean {
  const [first] = args
  if (first.type === 'text') {
    return first.kind === 'constant' && !hasOffset(String(first.value))
  }
  if (name === 'date_trunc' && !CLOCK_UNITS.includes(settings[0] as string)) return true
  const dates = args.filter(({ type }) => type === 'date')
  const isNone = (date: Expression): boolean => date.kind === 'constant' && isMissing(date.value)
  return dates.length > 0 && dates.every((date) => date.floats || isNone(date))
}

function labelled(date: Expression, zone: string): Expression {
  return { ...date, zone, floats: false }
}

function wallTime(date: Expression, zone: string | undefined): Expression {
  return isLocal(zone) ? operator('wall time', 'date', [date], [zone]) : date
}

function instantOf(wall: Expression, zone: string): Expression {
  return isLocal(zone) ? operator('instant of', 'date', [wall], [zone]) : wall
}

function operator(
  name: string,
  type: Call['type'],
  args: Call['args'],
  settings: Call['settings'] = [],
): Expression {
  return fold({ kind: 'call', type, name, args, settings })
}

function fold(call: Call): Expression {
  if (!call.args.every((arg) => arg.kind === 'constant')) return call
  return { kind: 'constant', type: call.type, value: evaluateConstant(call) }
}
