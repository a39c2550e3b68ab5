import { textReader } from '../../columns/read-value.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import { isCoded, unpack, type CodedStorage } from '../../columns/vector.ts'
import { isMissing, type Expression, type Scalar } from '../expression.ts'
import { compareText } from '../functions/compare-text.ts'
import { OUTCOMES } from '../functions/operators.ts'
import type { Condition, RangeCondition } from './condition.ts'

/**
 * The rows in which the expression is `wanted` (0 or 1), as ranges of codes, if it compares a coded
 * column with a constant or asks whether it is missing. Codes keep the order of their values.
 */
export function codeCondition(
  expression: Expression,
  wanted: number,
  table: Table,
): Condition | undefined {
  if (expression.kind !== 'call') return undefined
  const { name, args } = expression
  const column = args.find((arg) => arg.kind === 'column')
  const vector = column && vectorNamed(table, column.name)
  if (!vector || !isCoded(vector)) return undefined
  const { storage } = vector
  const range = (from: number, to: number): RangeCondition => ({
    kind: 'range',
    name: column.name,
    from,
    to,
  })
  if (name === 'isnull') return wanted ? range(0, 1) : range(1, storage.size)

  const constant = args.find((arg) => arg.kind === 'constant')
  const outcomes = OUTCOMES.get(name)
  if (!outcomes || !constant || isMissing(constant.value)) return undefined
  const sides = column === args[0] ? outcomes : [...outcomes].reverse()
  const [less, equal, greater] = sides.map((outcome) => outcome === wanted)
  const [first, after] = equalCodes(storage, constant.value)
  if (less && greater) return { kind: 'any', parts: [range(1, first), range(after, storage.size)] }
  return range(less ? 1 : equal ? first : after, greater ? storage.size : equal ? after : first)
}

/** The codes whose value is `value`, end exclusive; where it would go, if there is none. */
function equalCodes(storage: CodedStorage, value: Scalar): [number, number] {
  const order = orderOf(storage, value)
  let [low, high] = [1, storage.size]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    if (order(middle) < 0) low = middle + 1
    else high = middle
  }
  return [low, low < storage.size && order(low) === 0 ? low + 1 : low]
}

function orderOf(storage: CodedStorage, value: Scalar): (code: number) => number {
  if (storage.form === 'packed') return (code) => unpack(storage, code) - (value as number)
  const read = textReader(storage.entries)
  return (code) => compareText(read(code)!, value as string)
}
