import type { ColumnType } from '../../columns/vector.ts'
import type { Call, Scalar } from '../expression.ts'
import type { ExactName, Lanes } from '../lanes/registers.ts'

/** One batch of one argument or result. NaN is a missing number, date or boolean. */
export type Values = Float64Array | Texts
export type Texts = (string | null)[]

export interface Parameter {
  readonly name: string
  /** All `same` parameters of a call share one type. `printed` takes any type, as text. */
  readonly type: ColumnType | 'same' | 'printed'
  /** The only types that a `same` parameter takes. */
  readonly accepts?: readonly ColumnType[]
  /** Makes the parameter optional. */
  readonly fallback?: Scalar
  /** The last parameter may be given any number of times, at least once. */
  readonly repeats?: boolean
  /** Makes the parameter a setting, which must be a constant. Says what is wrong with one. */
  readonly setting?: (value: never, earlier: readonly Scalar[]) => string | undefined
}

/** `out` may be the same array as an argument. */
export type BatchLoop = (args: never, count: number, out: never) => void
/** Works in place on the register at `at`, with further arguments in the registers after it. */
export type LaneLoop = (lanes: Lanes, at: number, count: number) => void

/** A call is computed by the first of `lanes`, `batch` and `cell` that gives a function for it. */
export interface Definition {
  readonly name: string
  /** The function that a call of this one becomes, once its arguments are checked. */
  readonly standsFor?: string
  readonly parameters: readonly Parameter[]
  readonly returns: ColumnType | 'same'
  /** Makes a loop in WebAssembly. It is asked only if no argument is text. */
  readonly lanes?: (call: Call) => LaneLoop | undefined
  /** Makes a loop over a batch, which deals with missing values itself. */
  readonly batch?: (call: Call) => BatchLoop | undefined
  /** Makes the function of one row. It sees no missing value: one of those gives another. */
  readonly cell?: (call: Call) => (...values: never[]) => Scalar
}

/** A definition that is called by name, and so is documented. */
export type FunctionDefinition = Definition & { readonly help: string }

export const number = (name: string): Parameter => ({ name, type: 'number' })
export const text = (name: string): Parameter => ({ name, type: 'text' })
export const date = (name: string): Parameter => ({ name, type: 'date' })
export const boolean = (name: string): Parameter => ({ name, type: 'boolean' })
export const same = (name: string): Parameter => ({ name, type: 'same' })
export const repeated = (parameter: Parameter): Parameter => ({ ...parameter, repeats: true })

export function wholeSetting(name: string, least: number, most: number): Parameter {
  const setting = (value: number): string | undefined =>
    Number.isInteger(value) && value >= least && value <= most
      ? undefined
      : `The ${name} must be a whole number from ${least} to ${most}.`
  return { name, type: 'number', setting }
}

/** The loop in WebAssembly called `name`, with the arguments that follow the register and count. */
export function laneCall(
  name: Exclude<keyof Lanes, 'memory' | 'placesOf' | ExactName>,
  ...more: number[]
): () => LaneLoop {
  return () => (lanes, at, count) => lanes[name](at, count, ...more)
}
