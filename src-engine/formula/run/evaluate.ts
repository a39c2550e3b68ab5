import { readNumbers, readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { textReader } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import { isText, type ColumnType } from '../../columns/vector.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import type { CancelFlag } from '../../threads/cancel-flag.ts'
import { isMissing, type Call, type Constant, type Expression, type Scalar } from '../expression.ts'
import { DEFINITIONS } from '../functions/catalogue.ts'
import type { Texts, Values } from '../functions/definition.ts'
import { viewerOf, type Batch, type Viewer } from './batch.ts'
import { byteTest } from './byte-tests.ts'

/** Gives one value for each row of a batch, in an array that it reuses on the next call. */
export type Evaluator = (batch: Batch) => Values

type Loop = (args: ArrayLike<Scalar>[], count: number, out: Values) => void

export function evaluatorOf(expression: Expression, table: Table, cancel?: CancelFlag): Evaluator {
  const test = expression.kind === 'call' && byteTest(expression, table)
  if (test) return test
  const out = valuesOf(expression.type, Math.min(BATCH_ROWS, table.rowCount))
  if (expression.kind === 'constant') {
    out.fill(expression.value as never)
    return () => out
  }
  if (expression.kind !== 'call') return leafEvaluator(viewerOf(expression, table), out)
  const loop = loopOf(expression, cancel)
  const args = expression.args.map((arg) => evaluatorOf(arg, table, cancel))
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
  const out = valuesOf(call.type, 1)
  const args = (call.args as Constant[]).map(({ type, value }) =>
    valuesOf(type, 1).fill(value as never),
  )
  loopOf(call)(args, 1, out)
  return out[0]
}

function valuesOf(type: ColumnType, length: number): Values {
  return type === 'text' ? Array.from({ length }, () => null) : new Float64Array(length)
}

function leafEvaluator(view: Viewer, out: Values): Evaluator {
  const numbers = new Int32Array(out instanceof Float64Array ? 0 : out.length)
  return (batch) => {
    const vector = view(batch)
    if (isText(vector)) {
      const read = textReader(textsOf(vector.storage))
      readSpanNumbers(vector, 0, batch.count, numbers)
      for (let i = 0; i < batch.count; i++) (out as Texts)[i] = read(numbers[i])
    } else {
      readNumbers(vector, 0, batch.count, out as Float64Array)
    }
    return out
  }
}

function loopOf(call: Call, cancel?: CancelFlag): Loop {
  const definition = DEFINITIONS.get(call.name)!
  const loop =
    'batch' in definition
      ? (definition.batch(call) as Loop)
      : cellLoop(definition.cell(call) as (...values: Scalar[]) => Scalar, call, cancel)
  if (call.type !== 'text') return loop
  return (args, count, out) => {
    try {
      loop(args, count, out)
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      throw new OctopusError('limit', `${call.name}() gives a text that is too long for a cell.`)
    }
  }
}

/** For one to three arguments. */
function cellLoop(
  compute: (...values: Scalar[]) => Scalar,
  { type, args }: Call,
  cancel?: CancelFlag,
): Loop {
  if (type !== 'text' && args.length <= 2 && args.every((arg) => arg.type !== 'text')) {
    return ([a, b = a], count, out) =>
      mapNumbers(compute as never, a as Float64Array, b as Float64Array, count, out as Float64Array)
  }
  const missing = type === 'text' ? null : NaN
  return ([a, b = a, c = a], count, out) => {
    for (let i = 0; i < count; i++) {
      // A regular expression over long cells can take minutes for one morsel.
      cancel?.throwIfCancelled()
      const isAnyMissing = isMissing(a[i]) || isMissing(b[i]) || isMissing(c[i])
      out[i] = isAnyMissing ? missing : compute(a[i], b[i], c[i])
    }
  }
}

function mapNumbers(
  compute: (a: number, b: number) => number,
  a: Float64Array,
  b: Float64Array,
  count: number,
  out: Float64Array,
): void {
  for (let i = 0; i < count; i++) {
    out[i] = Number.isNaN(a[i]) || Number.isNaN(b[i]) ? NaN : compute(a[i], b[i])
  }
}
