import { mapByValue } from '../../kernels/code-domain.ts'
import { copyNumbers } from '../../kernels/copy.ts'
import { positionsOf } from '../../kernels/select-rows.ts'
import { takeRows } from '../../kernels/take.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { allocate } from '../../runtime/memory.ts'
import { requireText } from '../arguments/checks.ts'
import { vectorOf, type ColumnRef } from '../arguments/column-ref.ts'
import { computeByCallback } from '../compute/by-callback.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** The rows whose text matches a JavaScript regular expression. A string ignores case. */
export function str_contains(
  this: DataFrame,
  column: ColumnRef,
  pattern: string | RegExp,
): DataFrame {
  const { table, execution } = stateOf(this)
  const expression = compile(pattern)
  const test = (text: string | null): boolean => text !== null && expression.test(text)
  const matches = mapByValue(
    vectorOf(table, column, ['text']),
    (texts) => computeByCallback([texts], texts.length, test, execution),
    execution,
  )
  const mask = allocate(Uint8Array, table.rowCount)
  mask.set(copyNumbers(matches, execution))
  return derive(this, takeRows(table, positionsOf(mask, execution), execution))
}

function compile(pattern: string | RegExp): RegExp {
  // With these flags an expression would remember where its last match ended.
  if (pattern instanceof RegExp) return new RegExp(pattern, pattern.flags.replace(/[gy]/g, ''))
  requireText('The pattern', pattern)
  try {
    return new RegExp(pattern, 'i')
  } catch (error) {
    const advice = 'Put a backslash before a character to match it as it is.'
    throw new OctopusError('argument', `${(error as Error).message}. ${advice}`)
  }
}
