import type { Table } from '../../columns/table.ts'
import type { TextOrder } from '../../kernels/sort/sort.ts'
import type { Grouping } from '../../kernels/window/window.ts'
import { asList, isRecord, requireChoice, requireFields } from './checks.ts'
import { nameOf, namesOf, type ColumnRef, type ColumnRefs } from './column-ref.ts'

export type OrderKey = ColumnRef | { readonly column: ColumnRef; readonly descending?: boolean }

export interface GroupingOptions {
  /** Without it the whole table is one group. Missing values form a group like any other. */
  readonly by?: ColumnRefs
  /** Missing values come last, and ties keep the table's order. */
  readonly order?: OrderKey | readonly OrderKey[]
  /** How text in `order` compares. By default `codePoint`. */
  readonly textOrder?: TextOrder
}

export const GROUPING_FIELDS = ['by', 'order', 'textOrder']

export function groupingOf(table: Table, { by, order, textOrder }: GroupingOptions): Grouping {
  return {
    by: namesOf(table, by ?? []),
    order: asList<OrderKey>(order ?? []).map((key) => {
      if (!isRecord(key)) return { column: nameOf(table, key) }
      const { column, descending = false } = requireFields('An order', key, [
        'column',
        'descending',
      ])
      return {
        column: nameOf(table, column),
        descending: requireChoice('descending', descending, [true, false]),
      }
    }),
    textOrder: requireChoice('textOrder', textOrder ?? 'codePoint', ['codePoint', 'natural']),
  }
}
