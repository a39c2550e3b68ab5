import { meaningOf, type Step } from './step.ts'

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

/** Starts the id of a filter that only looks into one group. */
const DRILL_MARK = 'drill-'
export type DrillMark = typeof DRILL_MARK

/** The other table's steps as `user` takes them: those that it leaves out are switched off. */
export function stepsFor(user: Step, steps: readonly Step[]): Step[] {
  const chosen = (user as { readonly otherSteps?: readonly string[] }).otherSteps
  // A summary of the rows that were drilled into is a new table, and no longer a look at the old.
  const isLook = (step: Step, index: number): boolean =>
    step.id.startsWith(DRILL_MARK) &&
    steps.slice(index).every((later) => !later.enabled || !meaningOf(later).summarises)
  return steps.map((step, index) =>
    (chosen ? chosen.includes(step.id) : !isLook(step, index)) ? step : { ...step, enabled: false },
  )
}

/** The steps with each drill-down made a plain filter, as format 1 took it in another table. */
export function keepDrills(steps: readonly Step[]): Step[] {
  return steps.map((step) =>
    step.id.startsWith(DRILL_MARK) ? { ...step, id: step.id.replace(DRILL_MARK, 'group-') } : step,
  )
}

/** The items of `all` that the steps of `users` need, directly or through each other. */
export function neededBy<Item extends { readonly id: string; readonly steps: readonly Step[] }>(
  users: readonly Item[],
  all: readonly Item[],
): Item[] {
  const needed = new Set(users)
  for (const { steps } of needed) {
    for (const item of all) if (steps.some((step) => otherOf(step) === item.id)) needed.add(item)
  }
  return [...needed].slice(users.length)
}
