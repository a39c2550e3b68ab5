import type { Step } from './index.ts'

/** The id of the second table that a step needs, if it needs one. */
export function otherOf(step: Step): string | undefined {
  return (step as { readonly other?: string }).other
}

/** The steps with every reference to another table passed through `rename`. */
export function renameOthers(steps: readonly Step[], rename: (id: string) => string): Step[] {
  return steps.map((step) => {
    const other = otherOf(step)
    return other === undefined ? step : { ...step, other: rename(other) }
  })
}
