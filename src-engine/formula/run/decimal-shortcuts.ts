// Ways to the exact answers of arithmetic that are quicker than checking every value.
import { tenTo } from '../../columns/floats.ts'
import type { Call, Expression } from '../expression.ts'
import { laneCall, type LaneLoop } from '../functions/definition.ts'
import { OUTCOMES } from '../functions/operators.ts'
import { asProduct, knownPlaces, roomFor } from '../known-places.ts'

const ON_UNITS = new Set(['+', '-', '*', '%'])

const MIN_QUOTIENT_PLACES = 5

const NEAR = new Set(['+', '-', '*', '/'])

/** The calls that shortcuts are made of: a loop, and what it takes after the call's settings. */
const LOOPS: Readonly<Record<string, Parameters<typeof laneCall>>> = {
  'whole +': ['add'],
  'whole -': ['subtract'],
  'whole *': ['multiply'],
  'whole /': ['divide'],
  'whole %': ['remainder'],
  'units /': ['divideUnits'],
  'to units': ['countIn'],
  'from units': ['divideBy'],
  'near +': ['addNear', 1],
  'near -': ['addNear', -1],
  'near *': ['multiplyNear'],
  'near /': ['divideNear'],
}

/** A call that gives the same values sooner, if there is one. */
export function shortcutOf(call: Call): Call | undefined {
  return OUTCOMES.has(call.name)
    ? nearConstant(call)
    : (inWholeUnits(call) ?? quotientOfUnits(call))
}

/** Undefined unless the call is part of a shortcut. */
export function shortcutLoop({ name, settings }: Call): LaneLoop | undefined {
  if (!Object.hasOwn(LOOPS, name)) return undefined
  const [loop, ...more] = LOOPS[name]
  return laneCall(loop, ...(settings as number[]), ...more)()
}

/** A result that is compared with a constant needs to be exact only next to it. */
function nearConstant(comparison: Call): Call | undefined {
  const constant = comparison.args.find((arg) => arg.kind === 'constant')
  const call = comparison.args.find((arg) => arg.kind === 'call')
  if (!constant || !call || !NEAR.has(call.name) || inWholeUnits(call)) return undefined
  const near = { ...call, name: `near ${call.name}`, settings: [constant.value] }
  return { ...comparison, args: comparison.args.map((arg) => (arg === call ? near : arg)) }
}

/**
 * Where the places are known, decimals are counted in whole units, such as cents. That is exact,
 * and takes one division at the end in place of one for each column.
 */
function inWholeUnits(call: Call): Call | undefined {
  if (call.name === '/' && call.args.every((arg) => knownPlaces(arg)?.places === 0)) {
    return { ...call, name: 'whole /' }
  }
  const known = ON_UNITS.has(asProduct(call).name) && knownPlaces(call)
  if (!known) return undefined
  const units = unitsOf(call, known.places) as Call
  if (known.places === 0) return units
  return { ...call, name: 'from units', args: [units], settings: [tenTo(known.places)] }
}

/** Where both sides have few digits, one multiplication tells whether their quotient ends. */
function quotientOfUnits(call: Call): Call | undefined {
  const [a, b] = call.name === '/' ? call.args.map((arg) => knownPlaces(arg)) : []
  if (!a || !b) return undefined
  const scale = tenTo(Math.max(a.places, b.places))
  const places = roomFor(Math.max(1, a.most * scale)) - 1
  // With fewer places, too many divisors would have to be looked at one by one.
  if (!(places >= MIN_QUOTIENT_PLACES && b.most * scale < 5 ** (places + 1))) return undefined
  return { ...call, name: 'units /', settings: [scale, places] }
}

/** The expression times ten to the `places`, which are at least its own. */
function unitsOf(expression: Expression, places: number): Expression {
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
  const right = call.name === '*' ? knownPlaces(call.args[1])!.places : places
  const left = call.name === '*' ? places - right : places
  const args = [unitsOf(call.args[0], left), unitsOf(call.args[1], right)]
  return { ...call, name: `whole ${call.name}`, args }
}
