import { readNumbers } from '../../columns/read-batch.ts'
import { vectorNamed, type Table } from '../../columns/table.ts'
import type { TextStorage, Vector } from '../../columns/vector.ts'
import type { CancelFlag } from '../../threads/cancel-flag.ts'
import type { Call, ColumnReference, Expression, Lookup, Scalar } from '../expression.ts'
import { DEFINITIONS } from '../functions/catalogue.ts'
import type { LaneLoop, Texts, Values } from '../functions/definition.ts'
import { lanesOf, register } from '../lanes/registers.ts'
import { batchRows, codeLoader, viewerOf, type Batch } from './batch.ts'
import { byteTest } from './byte-tests.ts'
import { inParts } from './byte-texts.ts'
import { loopOf } from './call-loop.ts'
import { shortcutLoop, shortcutOf } from './decimal-shortcuts.ts'
import { textsReader } from './read-texts.ts'

/** Gives one value for each row of a batch, in an array that it reuses on the next call. */
export type Evaluator = (batch: Batch) => Values

export interface Scope {
  readonly table: Table
  readonly cancel?: CancelFlag
  /** Set for rows that could not be computed as bytes. */
  readonly onStrings?: boolean
}

/** Any result but text is left in the register `slot`. The registers after it are overwritten. */
export function evaluatorOf(expression: Expression, scope: Scope, slot = 0): Evaluator {
  const { table } = scope
  const out = expression.type === 'text' ? textRoom(table) : register(slot)
  if (expression.kind === 'constant') return constantEvaluator(expression.value, out)
  if (expression.kind !== 'call') return leafEvaluator(expression, table, out)
  const test = scope.onStrings ? undefined : byteEvaluator(expression, scope, slot)
  if (test) return test

  const shortcut = shortcutOf(expression)
  if (shortcut) return evaluatorOf(shortcut, scope, slot)
  const ownLoop = shortcutLoop(expression)
  if (ownLoop) return laneEvaluator(expression, ownLoop, scope, slot)

  let free = slot
  const isNumeric = expression.args.every((arg) => arg.type !== 'text')
  const definition = DEFINITIONS.get(expression.name)!
  const laneLoop = isNumeric ? definition.lanes?.(expression) : undefined
  if (laneLoop) return laneEvaluator(expression, laneLoop, scope, slot)
  const loop = loopOf(expression, scope.cancel)
  const args = expression.args.map((arg) =>
    evaluatorOf(arg, scope, arg.type === 'text' ? free : free++),
  )
  return (batch) => {
    loop(
      args.map((evaluate) => evaluate(batch)),
      batch.count,
      out,
    )
    return out
  }
}

/** The value of a call whose arguments are all constants. */
export function evaluateConstant(call: Call): Scalar {
  const table = { names: [], vectors: [], rowCount: 1 }
  return evaluatorOf(call, { table })({ from: 0, count: 1, positions: undefined })[0]
}

function byteEvaluator(call: Call, scope: Scope, slot: number): Evaluator | undefined {
  const test = byteTest(call, scope.table)
  if (!test) return undefined
  const out = register(slot)
  let slow: Evaluator | undefined
  const run = inParts(
    (part, first) => test(part, out.subarray(first)),
    (part, first) => {
      slow ??= evaluatorOf(call, { ...scope, onStrings: true }, slot + 1)
      out.set((slow(part) as Float64Array).subarray(0, part.count), first)
    },
  )
  return (batch) => {
    run(batch)
    return out
  }
}

function textRoom({ rowCount }: Table): Texts {
  return Array.from({ length: batchRows(rowCount) }, () => null)
}

function constantEvaluator(value: Scalar, out: Values): Evaluator {
  if (!(out instanceof Float64Array)) {
    out.fill(value as string | null)
    return () => out
  }
  const lanes = lanesOf()
  return ({ count }) => {
    lanes.fill(out.byteOffset, count, value as number)
    return out
  }
}

function leafEvaluator(leaf: ColumnReference | Lookup, table: Table, out: Values): Evaluator {
  const view = viewerOf(leaf, table)
  if (!(out instanceof Float64Array)) {
    const read = textsReader(out)
    return (batch) => read(view(batch) as Vector<TextStorage>, batch.count)
  }
  const { storage } = leaf.kind === 'lookup' ? leaf.results : vectorNamed(table, leaf.name)
  if (storage.form !== 'packed') {
    return (batch) => {
      readNumbers(view(batch), 0, batch.count, out)
      return out
    }
  }
  const { base } = storage
  const multiplier = storage.multiplier * (leaf.scale ? leaf.scale / storage.divisor : 1)
  const divisor = leaf.scale ? 1 : storage.divisor
  const lanes = lanesOf()
  const load = codeLoader(storage)
  return (batch) => {
    const { byteOffset, BYTES_PER_ELEMENT } = load(view(batch), batch.count)
    lanes.unpack(
      out.byteOffset,
      batch.count,
      byteOffset,
      BYTES_PER_ELEMENT,
      base,
      multiplier,
      divisor,
    )
    return out
  }
}

/** A call that takes any number of arguments takes them two at a time, in two registers. */
function laneEvaluator(call: Call, loop: LaneLoop, scope: Scope, slot: number): Evaluator {
  const lanes = lanesOf()
  const out = register(slot)
  const repeats = DEFINITIONS.get(call.name)?.parameters[0].repeats
  const [first, ...rest] = call.args.map((arg, index) =>
    evaluatorOf(arg, scope, slot + (repeats ? Math.min(1, index) : index)),
  )
  return (batch) => {
    first(batch)
    for (const evaluate of rest) {
      evaluate(batch)
      if (repeats) loop(lanes, out.byteOffset, batch.count)
    }
    if (!repeats) loop(lanes, out.byteOffset, batch.count)
    return out
  }
}
