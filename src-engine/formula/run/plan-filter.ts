import { readNumbers } from '../../columns/read-batch.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import type { SpanStorage, Vector } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { columnsRead, type Expression, type Lookup } from '../expression.ts'
import { codeCondition } from './code-range.ts'
import { tabulate } from './compute.ts'
import {
  costOf,
  expressionCost,
  type CodedColumn,
  type Condition,
  type RangeCondition,
} from './condition.ts'
import { markSketches, sketchesOf } from './sketches.ts'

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
  const isCheap = expressionCost(test) < CHEAP_COST
  const tested = { kind: 'test', expression: test, wanted, isCheap } as const
  return bySketches(tested, table, execution) ?? tested
}

/** Leaves to a test for equality only the rows whose sketches do not tell. */
function bySketches(
  test: Extract<Condition, { kind: 'test' }>,
  table: Table,
  execution: Execution,
): Condition | undefined {
  if (test.expression.kind !== 'call') return undefined
  const { name, args, settings } = test.expression
  const column = args.find((arg) => arg.kind === 'column')
  const constant = args.find((arg) => arg.kind === 'constant')?.value
  const isComparison = (name === '=' || name === '!=') && typeof constant === 'string'
  const vector = column && vectorNamed(table, column.name)
  if (vector?.storage.form !== 'spans' || !(isComparison || name === 'in')) return undefined
  const sketches = sketchesOf(vector as Vector<SpanStorage>, execution)
  if (!sketches) return undefined
  const coded = { name: column!.name, sketches }
  const marks = markSketches(isComparison ? [constant] : (settings as string[]))
  const checked: Condition = { kind: 'all', parts: [byMarks(coded, marks), test] }
  if ((name !== '!=') === (test.wanted === 1)) return checked
  const others = marks.map((mark) => 1 - mark).fill(0, 0, 1)
  return { kind: 'any', parts: [byMarks(coded, others), checked] }
}

function marked({ name, results }: Lookup, wanted: number): Condition {
  const answers = new Float64Array(results.length)
  readNumbers(results, 0, answers.length, answers)
  const marks = new Uint8Array(answers.length)
  for (let code = 0; code < marks.length; code++) marks[code] = +(answers[code] === wanted)
  return byMarks({ name }, marks)
}

function byMarks(column: CodedColumn, marks: Uint8Array): Condition {
  const parts: RangeCondition[] = []
  for (let from = marks.indexOf(1); from >= 0; from = marks.indexOf(1, parts.at(-1)!.to)) {
    if (parts.length === MAX_RANGES) return { kind: 'marked', ...column, marks }
    const to = marks.indexOf(0, from)
    parts.push({ kind: 'range', ...column, from, to: to < 0 ? marks.length : to })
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
