import { OctopusError } from '../runtime/errors.ts'
import type { StepLabel } from './source.ts'
import { isSurprise } from './surprise.ts'

/** An error that is one step's fault. `reason` is the message without the step's name. */
export type StepError = OctopusError & { readonly step: StepLabel; readonly reason: string }

export function isStepError(error: unknown): error is StepError {
  return error instanceof OctopusError && 'step' in error
}

export function stepTitle({ index, kind }: StepLabel): string {
  return `Step ${index + 1} (${kind})`
}

/** Lays the error at the step's door. Any but the user's own passes as it is. */
export function blame(step: StepLabel | undefined, error: unknown): unknown {
  if (!step || !(error instanceof OctopusError) || isSurprise(error)) return error
  const outcome =
    error.code === 'check' ? `failed on ${step.source}.\n` : `cannot run on ${step.source}. `
  const message = `${stepTitle(step)} ${outcome}${error.message}`
  return Object.assign(new OctopusError(error.code, message), { step, reason: error.message })
}
