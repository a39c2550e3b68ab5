// Callers may be plain JavaScript, so every argument is checked.
import { inspect } from 'node:util'
import { OctopusError } from '../../runtime/errors.ts'

/** Any value, short enough for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string' && value.length <= 80) return JSON.stringify(value)
  const limits = { depth: 1, maxArrayLength: 5, maxStringLength: 80, breakLength: Infinity }
  return inspect(value, { ...limits, customInspect: false })
}

export function wrongArgument(what: string, wanted: string, value: unknown): OctopusError {
  return new OctopusError('argument', `${what} must be ${wanted}, not ${describeValue(value)}.`)
}

export function requireChoice<T>(what: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T
  throw wrongArgument(what, `one of ${choices.join(', ')}`, value)
}

/** Infinity counts as whole, so that it can stand for "all". */
export function requireWhole(what: string, value: unknown, least = -Infinity): number {
  if (typeof value === 'number' && Math.trunc(value) === value && value >= least) return value
  throw wrongArgument(what, `a whole number${least > -Infinity ? ` from ${least}` : ''}`, value)
}

export function requireNumber(what: string, value: unknown): number {
  if (typeof value === 'number') return value
  throw wrongArgument(what, 'a number', value)
}

export function requireText(what: string, value: unknown): string {
  if (typeof value === 'string') return value
  throw wrongArgument(what, 'a string', value)
}

export function requireFunction<T>(what: string, value: T): T {
  if (typeof value === 'function') return value
  throw wrongArgument(what, 'a function', value)
}

export function requireRecord<T>(what: string, value: T): T & object {
  if (isRecord(value)) return value
  throw wrongArgument(what, 'an object', value)
}

/** An object that has no field but the `known` ones. A misspelt one would answer another question. */
export function requireFields<T>(what: string, value: T, known: readonly string[]): T & object {
  const record = requireRecord(what, value)
  const unknown = Object.keys(record).find((field) => !known.includes(field))
  if (unknown === undefined) return record
  const message = `${what} cannot have ${JSON.stringify(unknown)}. Choose from: ${known.join(', ')}.`
  throw new OctopusError('argument', message)
}

/** An object that is not a list. */
export function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(Symbol.iterator in value)
}

export function asList<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? value : [value as T]
}

/** Splits the options object, if any, off the end of a list of arguments. */
export function splitOptions<Item, Options extends object>(
  items: readonly (Item | Options)[],
): [items: Item[], options: Partial<Options>] {
  const last = items.at(-1)
  return isRecord(last) ? [items.slice(0, -1) as Item[], last as Options] : [items as Item[], {}]
}
