import { readNumbers } from '../../columns/read-batch.ts'
import type { Table } from '../../columns/table.ts'
import type { Execution } from '../../runtime/execution.ts'
import { columnsRead, type Expression, type Lookup } from '../expression.ts'
import { codeCondition } from './code-range.ts'
import { tabulate } from './compute.ts'
import { costOf, expressionCost, type Condition, type RangeCondition } from './condition.ts'

/** Scanning codes for this many ranges is still quicker than looking each one up. */
const MAX_RANGES = 8
const CHEAP_COST = 10

/**
 * The rows in which a boolean expression is `wanted`, 0 or 1. Asking for the false rows, instead of
 * for all but the true ones, is what keeps missing values out of `not`.
 */
export function planFilter(
  expression: Expression,
  wanted: number,
  table: Table,
  execution: Execution,
): Condition {
  const coded = codeCondition(expression, wanted, table)
  if (coded) return coded
  if (expression.kind === 'call' && expression.name === 'not') {
    return planFilter(expression.args[0], 1 - wanted, table, execution)
  }
  if (expression.kind === 'call' && (expression.name === 'and' || expression.name === 'or')) {
    const kind = (expression.name === 'and') === (wanted === 1) ? 'all' : 'any'
    const isOfOneColumn = columnsRead(expression).size === 1 && expression.args.length > 2
    const whole = isOfOneColumn ? tabulate(expression, table, execution, 0) : expression
    if (whole.kind === 'lookup') return marked(whole, wanted)
    const parts = expression.args
      .map((arg) => planFilter(arg, wanted, table, execution))
      .flatMap((part) => (part.kind === kind && 'parts' in part ? part.parts : [part]))
    // Each part sees only the rows that the earlier ones left open, so the cheap ones go first.
    parts.sort((a, b) => costOf(a) - costOf(b))
    return { kind, parts: kind === 'all' ? intersectRanges(parts) : parts }
  }
  const test = tabulate(expression, table, execution, 0)
  if (test.kind === 'lookup') return marked(test, wanted)
  return { kind: 'test', expression: test, wanted, isCheap: expressionCost(test) < CHEAP_COST }
}

function marked({ name, results }: Lookup, wanted: number): Condition {
  const answers = new Float64Array(results.length)
  readNumbers(results, 0, answers.length, answers)
  const marks = new Uint8Array(answers.length)
  for (let code = 0; code < marks.length; code++) marks[code] = +(answers[code] === wanted)
  const parts: RangeCondition[] = []
  for (let from = marks.indexOf(1); from >= 0; from = marks.indexOf(1, parts.at(-1)!.to)) {
    if (parts.length === MAX_RANGES) return { kind: 'marked', name, marks }
    const to = marks.indexOf(0, from)
    parts.push({ kind: 'range', name, from, to: to < 0 ? marks.length : to })
  }
  return parts.length === 1 ? parts[0] : { kind: 'any', parts }
}

function intersectRanges(parts: readonly Condition[]): Condition[] {
  const ranges = new Map<string, RangeCondition>()
  for (const part of parts) {
    if (part.kind !== 'range') continue
    const { from, to } = ranges.get(part.name) ?? part
    ranges.set(part.name, { ...part, from: Math.max(from, part.from), to: Math.min(to, part.to) })
  }
  return [...ranges.values(), ...parts.filter((part) => part.kind !== 'range')]
}
