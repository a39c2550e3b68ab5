import { useState } from 'react'
import type { GroupKey, Step, StepOf, TabState, ViewInfo } from '../../host/protocol.ts'
import { type Answer, useDerivedView } from '../../host/use-request.ts'
import { withoutTotalRow } from '../../state/total-row.ts'
import { drillIn, isDrillId } from './drill.ts'
import { type PanelSetup, canPivot, cellFields, chosenPart } from './group-setup.ts'

export interface Groups {
  readonly view: ViewInfo
  /** The step that made `view`. */
  readonly step: Step
  /** They are the first columns of `view`. */
  readonly keys: readonly GroupKey[]
  /** In a pivot: the key that gives the other columns, and a row with its value for each. */
  readonly across?: {
    readonly key: GroupKey
    readonly values: ViewInfo
    readonly aggregates: number
  }
  /** How a pivot with totals was made. `view` has only their column, so its keys keep their types. */
  readonly totalled?: {
    readonly base: ViewInfo
    readonly upTo?: number
    readonly before: readonly Step[]
    readonly step: StepOf<'pivot'>
  }
}

const ACROSS = 'across'

/** The result of the panel's setup, in the natural order of its keys. */
export function useGroups(tab: TabState, view: ViewInfo, setup: PanelSetup): Answer<Groups> {
  const { keys, aggregates } = chosenPart(setup)
  const key = setup.pivot && canPivot(setup) ? keys.pop() : undefined
  const common = { id: 'group', enabled: true, keys, order: 'natural' } as const
  const step: Step = key
    ? {
        ...common,
        kind: 'pivot',
        across: key,
        ...cellFields(aggregates),
        inWords: true,
        totals: setup.totals ? 'column' : undefined,
      }
    : { ...common, kind: 'group', aggregates }
  const ordered = aggregates.some(({ op }) => op === 'first' || op === 'last')
  const { upTo, later: undrilled } = withoutDrill(tab, view, ordered)
  const noTotal = withoutTotalRow(view, tab.steps.slice(0, tab.upTo))
  const later = noTotal ? [...undrilled, noTotal] : undrilled

  const ready = keys.length + aggregates.length > 0
  const groups = useDerivedView(view, 'group', ready ? [...later, step] : undefined, { upTo })
  const listing = key && !groups.error ? [...later, ...listValues(key)] : undefined
  const values = useDerivedView(view, 'group-across', listing, { upTo })

  // The result on show stays with the keys that made it while the next is computed.
  const [last, setLast] = useState<Groups>()
  const pending = groups.pending || values.pending
  if (!pending && (groups.value !== last?.view || values.value !== last?.across?.values)) {
    const across = key &&
      values.value && { key, values: values.value, aggregates: aggregates.length }
    const totalled =
      step.kind === 'pivot' && step.totals ? { base: view, upTo, before: later, step } : undefined
    const next = groups.value &&
      (!key || across) && { view: groups.value, step, keys, across, totalled }
    if (next || last) setLast(next)
  }
  return { value: last, error: groups.error ?? values.error, pending }
}

/** Steps that give a key's values in the order of a pivot's columns. */
function listValues(key: GroupKey): Step[] {
  const keys = [{ ...key, name: ACROSS }]
  return [{ id: 'values', enabled: true, kind: 'group', keys, aggregates: [], order: 'natural' }]
}

/** The view's rows as they would be with no drill-down: `later` applied after `upTo` steps. */
function withoutDrill(
  tab: TabState,
  view: ViewInfo,
  ordered: boolean,
): { upTo?: number; later: Step[] } {
  // The view lags behind the tab's steps, so it can still have a drill-down that they have not.
  const reports = view.steps.slice(0, tab.upTo)
  const applied = reports.flatMap(({ id, status }): Step[] => {
    const step = tab.steps.find((known) => known.id === id)
    if (status !== 'done') return []
    if (isDrillId(id)) return [{ id, enabled: true, kind: 'filter', match: 'all', conditions: [] }]
    return step ? [{ ...step, enabled: true }] : []
  })
  const drill = drillIn(applied)
  if (!drill) return { later: [] }
  return {
    upTo: reports.findIndex(({ id }) => id === drill.id),
    later: applied
      .slice(applied.indexOf(drill) + 1)
      .filter(({ kind }) => ordered || kind !== 'sort'),
  }
}
