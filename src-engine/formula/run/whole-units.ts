// Where the places are known, decimals are counted in whole units, such as cents. That is exact,
// and takes one division at the end in place of one for each column.
import type { Table } from '../../columns/table.ts'
import type { Call, Expression } from '../expression.ts'
import { laneCall, type LaneLoop } from '../functions/definition.ts'
import { asProduct, knownPlaces, tenTo } from '../known-places.ts'

const ON_UNITS = new Set(['+', '-', '*', '%'])

/** The calls that `inWholeUnits` writes. No formula can name them. */
export const UNIT_LOOPS: ReadonlyMap<string, (call: Call) => LaneLoop> = new Map<
  string,
  (call: Call) => LaneLoop
>([
  ['whole +', laneCall('add')],
  ['whole -', laneCall('subtract')],
  ['whole *', laneCall('multiply')],
  ['whole /', laneCall('divide')],
  ['whole %', laneCall('remainder')],
  ['to units', ({ settings }) => laneCall('countIn', settings[0] as number)()],
  ['from units', ({ settings }) => laneCall('divideBy', settings[0] as number)()],
])

/** The same arithmetic by operators on whole numbers, if the table's storage shows that it can be. */
export function inWholeUnits(call: Call, table: Table): Call | undefined {
  if (call.name === '/' && call.args.every((arg) => knownPlaces(arg, table)?.places === 0)) {
    return { ...call, name: 'whole /' }
  }
  const known = ON_UNITS.has(asProduct(call).name) && knownPlaces(call, table)
  if (!known) return undefined
  const units = unitsOf(call, known.places, table) as Call
  if (known.places === 0) return units
  return { ...call, name: 'from units', args: [units], settings: [tenTo(known.places)] }
}

/** The expression times ten to the `places`, which are at least its own. */
function unitsOf(expression: Expression, places: number, table: Table): Expression {
  const scale = tenTo(places)
  if (expression.kind === 'constant') {
    return { ...expression, value: Math.round((expression.value as number) * scale) }
  }
  if (expression.kind !== 'call') return { ...expression, scale }
  const call = asProduct(expression)
  if (!ON_UNITS.has(call.name)) {
    return places === 0
      ? expression
      : { ...call, name: 'to units', args: [expression], settings: [scale] }
  }
  const right = call.name === '*' ? knownPlaces(call.args[1], table)!.places : places
  const left = call.name === '*' ? places - right : places
  const args = [unitsOf(call.args[0], left, table), unitsOf(call.args[1], right, table)]
  return { ...call, name: `whole ${call.name}`, args }
}
