// What the windows and the top rows share. The library uses it too, so it loads no package.
import { checkedNames, columnNamed, type Schema } from '../../columns/schema.ts'
import { DAY } from '../../columns/time-units.ts'
import { SEQUENCE_OPS, SUMMED_TYPES } from '../../kernels/window/window.ts'
import type { Grouping, Window } from '../../kernels/window/window.ts'
import { OctopusError } from '../../runtime/errors.ts'

const DERIVED_OPS = ['change', 'percentChange', 'share'] as const

/** The ops that a window has beside the aggregates. */
export const WINDOW_OPS = [...SEQUENCE_OPS, ...DERIVED_OPS] as const

export type AnyWindow = Window<Window['op'] | (typeof DERIVED_OPS)[number]>

export function checkedGrouping({ by, order, textOrder }: Grouping, input: Schema): Grouping {
  const ordered = order.map(({ column }) => columnNamed(input, column))
  const hasText = ordered.some(({ type }) => type === 'text')
  return { by: checkedNames(input, by), order, ...(hasText && textOrder && { textOrder }) }
}

/** The least `size` of an op that takes one. */
export function leastSizeOf(op: AnyWindow['op']): number | undefined {
  if (op === 'movingSum' || op === 'movingMean') return 1
  return ['previous', 'next', 'change', 'percentChange'].includes(op) ? 0 : undefined
}

export function requireSize({ op, size }: Pick<AnyWindow, 'op' | 'size'>): void {
  if (size !== undefined ? size < (leastSizeOf(op) ?? 0) : leastSizeOf(op) === 1) {
    throw new OctopusError('argument', `"${op}" needs a size: how many rows it covers, from 1.`)
  }
}

/**
 * A window as one that a kernel computes, and for some a formula over that `base` and the row's own
 * `value`. So they are exact on decimals, and missing where they divide by zero, as any formula is.
 */
export function takenApart(window: AnyWindow, input: Schema): { base: Window; formula?: string } {
  const { op, column } = window
  switch (op) {
    case 'change': {
      const isDate = columnNamed(input, column!, ['number', 'date']).type === 'date'
      const formula = isDate ? `(number(value) - number(base)) / ${DAY}` : 'value - base'
      return { base: { ...window, op: 'previous' }, formula }
    }
    case 'percentChange':
      columnNamed(input, column!, ['number'])
      return { base: { ...window, op: 'previous' }, formula: '100 * (value - base) / base' }
    case 'share': {
      const { type } = columnNamed(input, column!, SUMMED_TYPES)
      const formula = type === 'number' ? 'value / base' : 'number(value) / base'
      return { base: { ...window, op: 'sum' }, formula }
    }
    default:
      return { base: { ...window, op } }
  }
}
