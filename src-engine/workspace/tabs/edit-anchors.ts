import type { Stage } from '../views/stage.ts'
import type { Outcome } from '../views/step-runner.ts'
import type { Step } from '../../steps/step.ts'
import { originOf, type RowOrigin } from '../../steps/parts/row-origin.ts'

/** Ties an edit that names only a position, as in format 1, to the row that it first met there. */
export class EditAnchors {
  readonly #origins = new Map<string, RowOrigin>()

  learn(source: Stage, outcomes: readonly Outcome[]): void {
    for (const [index, { step, report }] of outcomes.entries()) {
      if (step.kind !== 'editCell' || step.origin || report.status !== 'done') continue
      const input = outcomes[index - 1]?.stage ?? source
      this.#origins.set(`${step.row} ${step.id}`, originOf(input.table, step.row))
    }
  }

  addTo(steps: readonly Step[]): readonly Step[] {
    return steps.map((step) => {
      if (step.kind !== 'editCell' || step.origin) return step
      const origin = this.#origins.get(`${step.row} ${step.id}`)
      return origin ? { ...step, origin } : step
    })
  }
}
