// What a schema tells ahead about the decimals in a formula. It only ever picks a
// quicker or plainer way to the same values.
import { tenTo } from '../columns/floats.ts'
import { packedPlaces, type Places } from '../columns/schema.ts'
import type { Call, Expression } from './expression.ts'
import { lanesOf } from './lanes/registers.ts'

/** A little under 10^15, since bounds are themselves rounded. */
const MAX_UNITS = 9.9e14
const MAX_PLACES = 22

const WHOLE: Places = { places: 0, most: Infinity }
const CALENDAR_PARTS = 'year iso_year quarter month week day weekday day_of_year hour minute second'
const COUNTS: ReadonlyMap<string, Places> = new Map([
  ...CALENDAR_PARTS.split(' ').map((name) => [name, { places: 0, most: 3e5 }] as const),
  ['length', { places: 0, most: 2 ** 31 }],
  ['find', { places: 0, most: 2 ** 31 }],
  ['sign', { places: 0, most: 1 }],
  ['date_diff', WHOLE],
])

/** The most places at which numbers up to `most` have 15 digits. Negative if there are none. */
export function roomFor(most: number): number {
  return Math.min(MAX_PLACES, Math.floor(Math.log10(MAX_UNITS / most)))
}

export function knownPlaces(expression: Expression): Places | undefined {
  const found = expression.type === 'number' ? placesOf(expression) : undefined
  if (!found || found.places <= roomFor(found.most)) return found
  // Whole numbers of any size are left to floating point, where x / 0.2 is not always x * 5.
  const isQuotient = expression.kind === 'call' && expression.name === '/'
  return found.places === 0 && !isQuotient ? found : undefined
}

/** A division by a constant such as 100 or 0.25 as the multiplication that it equals. */
export function asProduct(call: Call): Call {
  const [left, right] = call.args
  if (call.name !== '/' || right.kind !== 'constant') return call
  const value = lanesOf().exactQuotient(1, right.value as number)
  return Number.isNaN(value) ? call : { ...call, name: '*', args: [left, { ...right, value }] }
}

function placesOf(expression: Expression): Places | undefined {
  if (expression.kind === 'call') return placesOfCall(asProduct(expression))
  if (expression.kind === 'lookup') return packedPlaces(expression.results.storage)
  if (expression.kind === 'column') return expression.decimals
  const value = (expression.value as number) || 0
  const places = lanesOf().placesOf(value)
  return places < 0 ? undefined : { places, most: Math.abs(value) }
}

function placesOfCall({ name, args, settings }: Call): Places | undefined {
  if (COUNTS.has(name)) return COUNTS.get(name)
  const all = args.slice(name === 'if' ? 1 : 0).map((arg) => knownPlaces(arg))
  const [a, b] = all
  if (name === 'floor' || name === 'ceil' || name === 'trunc' || name === 'round') {
    const decimals = (settings[0] as number | undefined) ?? 0
    if (!a) return decimals > 0 ? undefined : WHOLE
    return { places: Math.max(0, Math.min(decimals, a.places)), most: a.most + tenTo(-decimals) }
  }
  if (!all.every((each) => each !== undefined)) return undefined
  const places = all.reduce((top, each) => Math.max(top, each.places), 0)
  const most = all.reduce((top, each) => Math.max(top, each.most), 0)
  switch (name) {
    case '+':
    case '-':
      return { places, most: a!.most + b!.most }
    case '*':
      // The bound covers each factor too, in the units that it is counted in.
      return { places: a!.places + b!.places, most: atLeastUnit(a!) * atLeastUnit(b!) }
    case '%':
    case 'negate':
    case 'abs':
    case 'if':
    case 'nullif':
    case 'coalesce':
    case 'least':
    case 'greatest':
      return { places, most }
  }
  return undefined
}

function atLeastUnit({ places, most }: Places): number {
  return Math.max(most, tenTo(-places))
}
