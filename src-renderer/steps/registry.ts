import { filterKind } from '../filter/filter-kind.tsx'
import { groupKind } from '../group-by/group-kind.tsx'
import type { Step, StepOf } from '../host/protocol.ts'
import { sortKind } from './sort-kind.tsx'
import type { StepKind } from './step-kind.ts'

const STEP_KINDS: { readonly [Kind in Step['kind']]?: StepKind<StepOf<Kind>> } = {
  filter: filterKind,
  sort: sortKind,
  group: groupKind,
}

/** Nothing for a kind that can only be written in a recipe. */
export function kindOf(step: Step): StepKind<Step> | undefined {
  return STEP_KINDS[step.kind] as StepKind<Step> | undefined
}
