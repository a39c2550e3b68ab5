import type { StepKind } from '../../../forms/step-kind.ts'
import type { Failure, RequestResult, Step, StepOf, ViewInfo } from '../../../host/protocol.ts'
import { TYPING_PAUSE_MS, useDerivedView, useRequest } from '../../../host/use-request.ts'
import { comparingSteps } from './compare.ts'

export interface JoinCounts extends RequestResult<'previewJoin'> {
  /** True if a row of this table comes out more than once. */
  readonly repeats: boolean
}

export interface Preview {
  /** While `pending`, that of the draft before. */
  readonly result?: ViewInfo
  /** Set if the result also holds the earlier values of the columns that the step changes. */
  readonly compared?: 'all' | 'some'
  /** Set if the result holds the rows that the step drops, in place of those that it keeps. */
  readonly dropped?: boolean
  readonly join?: JoinCounts
  readonly error?: Failure
  readonly pending: boolean
}

/** A wrong key can multiply the rows. A join that grows beyond this is only counted. */
const MOST_ROWS_GAINED = 5_000_000

/** Tries a draft on the whole of its input, or on the first rows of one that is too large to hold. */
export function usePreview(
  kind: StepKind<Step>,
  draft: Step | undefined,
  input: ViewInfo | undefined,
): Preview {
  const step = input && draft && { ...draft, enabled: true }
  const join = useRequest(
    'previewJoin',
    step?.kind === 'join' ? { viewId: input!.id, step } : undefined,
  )
  const gained = (join.value?.rowCount ?? 0) - (input?.rowCount ?? 0)
  const held = join.pending || join.error !== undefined || gained > MOST_ROWS_GAINED
  const steps =
    step && !held
      ? (kind.dropped?.(step, input.columns) ??
        comparingSteps(step, kind.reads?.(step, input.columns) ?? [], kind.rewrites, input.columns))
      : undefined
  const result = useDerivedView(input, 'step-editor', steps, {
    delay: TYPING_PAUSE_MS,
    firstRows: true,
  })
  return {
    result: result.value,
    compared: (result.value?.steps.length ?? 0) > 1 ? kind.rewrites : undefined,
    dropped: kind.dropped !== undefined,
    join:
      join.value && step?.kind === 'join'
        ? { ...join.value, repeats: !join.pending && repeatsRows(join.value, step.how) }
        : undefined,
    error: join.error ?? result.error,
    pending: join.pending || result.pending,
  }
}

function repeatsRows(counts: RequestResult<'previewJoin'>, how: StepOf<'join'>['how']): boolean {
  const left = how === 'left' || how === 'outer' || how === 'anti' ? counts.leftUnmatched : 0
  const right = how === 'right' || how === 'outer' ? counts.rightUnmatched : 0
  return counts.rowCount > counts.leftMatched + left + right
}
