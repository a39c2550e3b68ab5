import { OctopusError } from '../../runtime/errors.ts'
import type { CancelFlag } from '../../threads/cancel-flag.ts'
import { isMissing, type Call, type Scalar } from '../expression.ts'
import { DEFINITIONS } from '../functions/catalogue.ts'
import type { Values } from '../functions/definition.ts'

type Loop = (args: ArrayLike<Scalar>[], count: number, out: Values) => void

/** A regular expression can take minutes for one morsel of long cells, and 50 ms for one cell. */
const CELLS_BETWEEN_CHECKS = 4

/** The loop in JavaScript that computes a call for a batch. */
export function loopOf(call: Call, cancel?: CancelFlag): Loop {
  const { batch, cell } = DEFINITIONS.get(call.name)!
  const loop =
    (batch?.(call) as Loop | undefined) ??
    cellLoop(cell!(call) as (...values: Scalar[]) => Scalar, call, cancel)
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
      if (i % CELLS_BETWEEN_CHECKS === 0) cancel?.throwIfCancelled()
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
