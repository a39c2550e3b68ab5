import { HOUR } from '../columns/time-units.ts'

export type UnaryName = 'trunc' | 'floor' | 'ceil' | 'round' | 'abs' | 'sqrt' | 'cbrt' | 'fround'

/** A change to each number on its own, as data that can go to a worker. */
export type NumberOperation =
  | { readonly op: 'keep' | UnaryName }
  /** Replaces missing values. Every other operation leaves them missing. */
  | { readonly op: 'fill'; readonly value: number }
  | { readonly op: 'clip'; readonly low: number; readonly high: number }
  /** Drops the fraction. What is then outside `low` to `high` is missing. */
  | { readonly op: 'whole'; readonly low: number; readonly high: number }
  /** `(value * factor - origin) / span`. */
  | {
      readonly op: 'scale'
      readonly factor: number
      readonly origin: number
      readonly span: number
    }
  /** How many of the rising `edges` are at or below the value. */
  | { readonly op: 'bin'; readonly edges: readonly number[] }
  /** The hour of the day, from 0 to 23, of a time moved by `offset` milliseconds. */
  | { readonly op: 'hour'; readonly offset: number }

/** Changes `values` in place. Each case has its own loop, so that none makes a call per value. */
export function applyOperation(operation: NumberOperation, values: Float64Array): void {
  const count = values.length
  switch (operation.op) {
    case 'keep':
      return
    case 'fill':
      for (let i = 0; i < count; i++) if (Number.isNaN(values[i])) values[i] = operation.value
      return
    case 'clip':
      for (let i = 0; i < count; i++) {
        if (values[i] < operation.low) values[i] = operation.low
        else if (values[i] > operation.high) values[i] = operation.high
      }
      return
    case 'whole':
      for (let i = 0; i < count; i++) {
        const whole = Math.trunc(values[i]) + 0
        values[i] = whole >= operation.low && whole <= operation.high ? whole : NaN
      }
      return
    case 'scale':
      for (let i = 0; i < count; i++) {
        values[i] = (values[i] * operation.factor - operation.origin) / operation.span
      }
      return
    case 'bin':
      for (let i = 0; i < count; i++) values[i] = binOf(values[i], operation.edges)
      return
    case 'hour':
      for (let i = 0; i < count; i++) {
        const hours = Math.floor((values[i] + operation.offset) / HOUR)
        values[i] = hours - 24 * Math.floor(hours / 24)
      }
      return
    default:
      return applyUnary(operation.op, values)
  }
}

function applyUnary(op: UnaryName, values: Float64Array): void {
  const count = values.length
  if (op === 'trunc') for (let i = 0; i < count; i++) values[i] = Math.trunc(values[i]) + 0
  else if (op === 'floor') for (let i = 0; i < count; i++) values[i] = Math.floor(values[i]) + 0
  else if (op === 'ceil') for (let i = 0; i < count; i++) values[i] = Math.ceil(values[i]) + 0
  else if (op === 'round') for (let i = 0; i < count; i++) values[i] = roundAway(values[i]) + 0
  else if (op === 'abs') for (let i = 0; i < count; i++) values[i] = Math.abs(values[i])
  else if (op === 'sqrt') for (let i = 0; i < count; i++) values[i] = Math.sqrt(values[i])
  else if (op === 'cbrt') for (let i = 0; i < count; i++) values[i] = Math.cbrt(values[i])
  else for (let i = 0; i < count; i++) values[i] = Math.fround(values[i])
}

/** Halves go away from zero, as in SQL and spreadsheets. */
function roundAway(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value)
}

function binOf(value: number, edges: readonly number[]): number {
  if (Number.isNaN(value)) return NaN
  let low = 0
  let high = edges.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (edges[middle] <= value) low = middle + 1
    else high = middle
  }
  return low
}
