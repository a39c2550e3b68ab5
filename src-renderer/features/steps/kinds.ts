import { createContext, use } from 'react'
import type { Offer, StepKind, StepKinds } from '../../forms/step-kind.ts'
import type { Step } from '../../host/protocol.ts'

/** The shell provides the list, so that this feature knows no editor. */
export const StepKindsContext = createContext<StepKinds | undefined>(undefined)

export function useStepKinds(): StepKinds {
  return use(StepKindsContext)!
}

export function kindOf(kinds: StepKinds, { kind }: Pick<Step, 'kind'>): StepKind<Step> {
  return kinds[kind] as StepKind<Step>
}

export interface KindOffer extends Offer<Step> {
  readonly kind: Step['kind']
}

export function offersIn(kinds: StepKinds): KindOffer[] {
  return (Object.keys(kinds) as Step['kind'][]).flatMap((kind) =>
    kindOf(kinds, { kind }).offers.map((offer) => ({ ...offer, kind })),
  )
}
