import { randomUUID } from 'node:crypto'
import type { Control, Engine } from '../engine/engine.ts'
import { toFailure } from '../../queries/failure.ts'
import type { SourceStage } from './source-stages.ts'
import type { FileSource } from '../../sources/file-source.ts'
import {
  createShownStage,
  createStage,
  notHeld,
  rowCountOf,
  StageCache,
  type Stage,
} from './stage.ts'
import type { StepReport } from './state.ts'
import { otherOf } from '../../steps/other.ts'
import type { Step } from '../../steps/step.ts'

/** What became of one step. */
export interface Outcome {
  readonly step: Step
  readonly report: StepReport
  /** The table after the step, which is the one before it unless the step is done. */
  readonly stage: Stage
  readonly other?: OtherTable
}

/** Another tab's table as one step takes it. */
export interface OtherTable {
  readonly name: string
  readonly file: FileSource
  readonly source: SourceStage
  readonly outcomes: readonly Outcome[]
  readonly stage: Stage
}

export interface StepsRun {
  readonly outcomes: readonly Outcome[]
  /** Time spent on steps that were not cached. */
  readonly milliseconds: number
}

/** Applies steps on the engine thread, one job each, skipping those whose result is still held. */
export class StepRunner {
  readonly #engine: Engine
  readonly #cache = new StageCache()

  constructor(engine: Engine) {
    this.#engine = engine
  }

  /** Never rejects: a step that fails or is cancelled blocks those after it. */
  async run(
    start: Stage,
    steps: readonly Step[],
    resolveOther: (id: string, step: Step) => Promise<OtherTable>,
    { signal, onProgress }: Control,
  ): Promise<StepsRun> {
    const outcomes: Outcome[] = []
    let stage = start
    let milliseconds = 0
    let blocked = false
    let firstComputed: number | undefined

    for (const [index, step] of steps.entries()) {
      const input = stage
      let other: OtherTable | undefined
      const record = (report: Omit<StepReport, 'id' | 'inputColumns'>): void => {
        outcomes.push({
          step,
          stage,
          other,
          report: { id: step.id, inputColumns: input.columns, ...report },
        })
      }
      if (!step.enabled || blocked) {
        record({ status: step.enabled ? 'blocked' : 'off' })
        continue
      }
      try {
        const otherId = otherOf(step)
        if (otherId !== undefined) other = await resolveOther(otherId, step)
        const key = JSON.stringify([input.id, other?.stage.id, { ...step, id: undefined }])
        const cached = this.#cache.get(key)
        if (cached) stage = cached
        else {
          const first = (firstComputed ??= index)
          const report = (share: number): void =>
            onProgress?.((index - first + share) / (steps.length - first))
          const made = await this.#make(input, step, other, { signal, onProgress: report })
          stage = this.#cache.set(key, made)
          milliseconds += stage.milliseconds
        }
        record({
          status: 'done',
          rowCount: rowCountOf(stage),
          ...(stage.placement && { placement: stage.placement }),
          milliseconds: stage.milliseconds,
          ...(stage.losses?.length && { warnings: stage.losses }),
          ...(stage.findings && { findings: stage.findings }),
          included: other && includedSteps(other),
        })
      } catch (error) {
        blocked = true
        record({ status: 'failed', error: toFailure(error) })
      }
    }
    return { outcomes, milliseconds }
  }

  async #make(
    input: Stage,
    step: Step,
    other: OtherTable | undefined,
    control: Control,
  ): Promise<Stage> {
    const began = performance.now()
    const second = other?.stage
    if (!input.large) {
      if (second?.large) throw notHeld(`"${other!.name}"`)
      const job = { table: input.table, step, other: second?.table }
      const { table, warnings, ...made } = await this.#engine.run('runStep', job, control)
      return {
        ...createStage(table, performance.now() - began, input),
        ...made,
        losses: warnings,
      }
    }
    if (step.kind === 'editCell' || step.kind === 'editCells')
      throw notHeld('The table that this edits')
    const { origin, steps } = input.large.plan
    const next = { key: randomUUID(), step, other: second?.large?.plan ?? second?.table }
    const plan = { origin, steps: [...steps, next] }
    const shown = await this.#engine.run('runLargeStep', { ...input.large, plan }, control)
    const { placement, findings, warnings } = shown
    const stage = createShownStage(shown, plan, performance.now() - began)
    return { ...stage, losses: warnings, placement, findings }
  }
}

/** The ids of the steps that made the table. */
export function includedSteps({ outcomes }: OtherTable): string[] {
  return outcomes.flatMap(({ step }) => (step.enabled ? step.id : []))
}
