import { useEffect, useState } from 'react'
import type {
  Failure,
  RequestArguments,
  RequestName,
  RequestResult,
  Step,
  ViewInfo,
} from './protocol.ts'
import { failureOf, request } from './request.ts'

/** The `delay` for an input that changes with each key. */
export const TYPING_PAUSE_MS = 200

export interface Answer<Result> {
  /** While `pending`, the answer to the input before, so that nothing flickers. */
  readonly value?: Result
  readonly error?: Failure
  readonly pending: boolean
}

/**
 * Asks whenever the content of `input` changes and has been still for `delay` milliseconds, and
 * cancels what was asked before. Without an input it asks nothing.
 */
export function useRequest<Name extends RequestName>(
  name: Name,
  input: RequestArguments<Name> | undefined,
  delay = 0,
): Answer<RequestResult<Name>> {
  const key = JSON.stringify(input) as string | undefined
  const [last, setLast] = useState<{ key?: string; value?: RequestResult<Name>; error?: Failure }>(
    {},
  )
  useEffect(() => {
    if (key === undefined) return
    const controller = new AbortController()
    const { signal } = controller
    const timer = setTimeout(() => {
      request(name, JSON.parse(key), { signal }).then(
        (value) => signal.aborted || setLast({ key, value }),
        (error) => signal.aborted || setLast({ key, error: failureOf(error) }),
      )
    }, delay)
    return () => {
      clearTimeout(timer)
      controller.abort()
    }
  }, [name, key, delay])
  if (key === undefined) return { pending: false }
  const pending = last.key !== key
  return { value: last.value, error: pending ? undefined : last.error, pending }
}

type DeriveOptions = Pick<RequestArguments<'deriveView'>, 'upTo' | 'firstRows'> & {
  readonly delay?: number
}

/**
 * A side view: `steps` applied to `base`, or to its table after `upTo` steps. It is held in the
 * tab's `slot` until the component goes. A step that fails gives `error` and no view.
 */
export function useDerivedView(
  base: ViewInfo | undefined,
  slot: string,
  steps: readonly Step[] | undefined,
  { delay, ...options }: DeriveOptions = {},
): Answer<ViewInfo> {
  const tabId = base?.tabId
  const input =
    base && steps && !base.partial ? { viewId: base.id, slot, steps, ...options } : undefined
  const answer = useRequest('deriveView', input, delay)
  useEffect(() => () => void (tabId && request('releaseView', { tabId, slot })), [tabId, slot])
  const error = answer.value?.steps.find((report) => report.error)?.error
  if (!error) return answer
  return answer.pending ? { pending: true } : { error, pending: false }
}
