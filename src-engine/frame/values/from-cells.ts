import { types } from 'node:util'
import { formatDate } from '../../columns/format-value.ts'
import { listValues } from '../../columns/read-value.ts'
import type { ColumnType, Value, Vector } from '../../columns/vector.ts'
import { vectorFromNumbers, vectorFromValues } from '../../kernels/build-vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { wrongArgument } from '../arguments/checks.ts'

/** Copies JavaScript values into a vector of their type, or of text if they have several. */
export function vectorFromCells(cells: ArrayLike<unknown>, execution: Execution): Vector {
  if (cells instanceof Float64Array) return vectorFromNumbers('number', cells, execution)
  let type: ColumnType | undefined
  for (let i = 0; i < cells.length && type !== 'text'; i++) {
    const own = typeOfCell(cells[i])
    if (own) type = type && type !== own ? 'text' : own
  }
  const values =
    type === 'text'
      ? listValues((at) => textOf(cells[at]), 0, cells.length)
      : (cells as ArrayLike<Value>)
  return vectorFromValues(type ?? 'number', values, execution)
}

/** `undefined` for a missing value. */
export function typeOfCell(cell: unknown): ColumnType | undefined {
  if (typeof cell === 'number') return Number.isNaN(cell) ? undefined : 'number'
  if (typeof cell === 'string') return 'text'
  if (typeof cell === 'boolean') return 'boolean'
  if (cell === null || cell === undefined) return undefined
  if (typeof cell === 'bigint') return Number.isSafeInteger(Number(cell)) ? 'number' : 'text'
  if (types.isDate(cell)) return Number.isNaN(cell.getTime()) ? undefined : 'date'
  if (typeof cell === 'object' && !types.isPromise(cell)) return 'text'
  throw wrongArgument('A cell', 'a number, string, boolean, Date or null', cell)
}

function textOf(cell: unknown): string | null {
  const type = typeOfCell(cell)
  if (type === undefined) return null
  if (type === 'date') return formatDate(Number(cell))
  return typeof cell === 'object' ? JSON.stringify(cell, keepContent) : String(cell)
}

function keepContent(_key: string, value: unknown): unknown {
  // JSON would write either as {}.
  if (types.isMap(value)) return Object.fromEntries(value)
  if (types.isSet(value)) return [...value]
  return typeof value === 'bigint' ? String(value) : value
}
