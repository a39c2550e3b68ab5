import { isDeepStrictEqual } from 'node:util'
import type { ReadOverrides, Warning } from '../../io/read-options.ts'
import { CancelledError } from '../../threads/cancel-flag.ts'
import { Latest, unlessAborted } from '../engine/abort.ts'
import { SourceWork } from './source-work.ts'
import { EditAnchors } from './edit-anchors.ts'
import type { Control } from '../engine/engine.ts'
import { toFailure, type Failure } from '../../queries/failure.ts'
import { SideViews } from '../views/side-views.ts'
import { leaveTimeToDraw, type Sources, type SourceStage } from '../views/source-stages.ts'
import { fingerprintOf, type FileSource } from '../../sources/file-source.ts'
import { locationOf } from '../../sources/location.ts'
import type { Stage } from '../views/stage.ts'
import type { TabState } from './tab-state.ts'
import type { Outcome, StepsRun } from '../views/step-runner.ts'
import type { Step } from '../../steps/step.ts'
import { View } from '../views/view.ts'

/** All that is needed to open a tab again. */
export interface TabDefinition extends FileSource {
  readonly id: string
  readonly name: string
  readonly steps: readonly Step[]
  readonly copiedFrom?: string
  readonly sample?: boolean
  readonly layout?: string
}

export interface TabServices {
  readonly sources: Sources
  runSteps(tab: Tab, start: Stage, steps: readonly Step[], control: Control): Promise<StepsRun>
  onChange(): void
  /** The tab has come to rest with another file, other steps or another result than before. */
  onResultChange(): void
  onProgress(share: number): void
}

/** One open file, its steps, and the view that they give. */
export class Tab {
  readonly sideViews = new SideViews()
  readonly sourceWork: SourceWork
  readonly #services: TabServices
  readonly #loading = new Latest()
  readonly #computing = new Latest()
  readonly #previewing = new Latest()
  #definition: TabDefinition
  /** The first rows at first, and then the whole file. */
  #source: SourceStage | undefined
  #view: View | undefined
  /** Found since the first rows, while the rest is being read. */
  #laterWarnings: readonly Warning[] = []
  #upTo: number | undefined
  #error: Failure | undefined
  #onDisk: TabState['onDisk']
  #reported: readonly unknown[] = []
  readonly #anchors = new EditAnchors()
  #onIdle: (() => void)[] = []

  constructor(definition: TabDefinition, services: TabServices) {
    this.#definition = definition
    this.#services = services
    this.sourceWork = new SourceWork(services)
  }

  get definition(): TabDefinition {
    return this.#definition
  }

  get view(): View | undefined {
    return this.#view
  }

  get state(): TabState {
    const source = this.#view?.content.source
    return {
      ...this.#definition,
      sample: this.#definition.sample ?? false,
      status: this.#status,
      ...(this.sourceWork.busy && { asking: true }),
      error: this.#error,
      detected: source?.detected,
      warnings: source ? this.#warningsOf(source) : [],
      upTo: this.#upTo,
      view: this.#view?.info,
      onDisk: this.#onDisk,
    }
  }

  /** Waits for the table after all steps. Undefined if the file or a step failed. */
  async result(signal?: AbortSignal): Promise<Stage | undefined> {
    while (this.#busy) {
      await unlessAborted(new Promise<void>((resolve) => this.#onIdle.push(resolve)), signal)
    }
    return this.#result
  }

  /** Never rejects. A table that was read before stays until the new one is complete. */
  async load(overrides: ReadOverrides, afresh: boolean): Promise<void> {
    const signal = this.#loading.start()
    const source = { path: this.#definition.path, files: this.#definition.files, overrides }
    const { sources } = this.#services
    this.#error = undefined
    this.#laterWarnings = []
    if (!this.#loaded) this.#definition = { ...this.#definition, overrides }
    this.#changed()
    try {
      if (!this.#loaded) {
        // Whatever is wrong with the file, the full read tells it better.
        const preview = await sources.preview(source, { signal }).catch(() => undefined)
        if (preview && !signal.aborted) this.#showPreview(preview)
        await leaveTimeToDraw(source.path)
      }
      const onWarnings = (soFar: readonly Warning[]): void => {
        this.#laterWarnings = soFar
        this.#changed()
      }
      const onFirstRows = (first: SourceStage): void => {
        if (!this.#loaded && !signal.aborted) this.#showPreview(first)
      }
      const control = { ...this.#control(signal), onWarnings, onFirstRows }
      const stage = await sources.read(source, control, afresh)
      if (!this.#loading.finish(signal)) return
      this.#source = stage
      this.#onDisk = undefined
      this.#definition = { ...this.#definition, overrides }
      await this.compute(stage.milliseconds)
    } catch (error) {
      if (!this.#loading.finish(signal)) return
      this.#error = toFailure(error)
      if (!this.#loaded && this.#error.code !== 'cancelled') this.#dropTable()
      this.#changed()
    }
  }

  /** Undefined if the file has given no rows yet. Rejects if newer steps replace these. */
  async setSteps(steps: readonly Step[], upTo: number | undefined): Promise<View | undefined> {
    this.#definition = { ...this.#definition, steps: this.#anchors.addTo(steps) }
    this.#upTo = upTo
    if (!(await this.compute())) throw new CancelledError()
    return this.#view
  }

  /** Brings the view up to date. False if a newer call took over. */
  async compute(readMilliseconds = 0): Promise<boolean> {
    const source = this.#source
    if (!source || source.partial) {
      if (source) this.#showPreview(source)
      else this.#changed()
      return true
    }
    const signal = this.#computing.start()
    const { steps } = this.#definition
    this.#changed()
    const run = await this.#services.runSteps(this, source, steps, this.#control(signal))
    if (!this.#computing.finish(signal)) return false
    this.#anchors.learn(source, run.outcomes)
    this.#definition = { ...this.#definition, steps: this.#anchors.addTo(steps) }
    this.#publish(source, run.outcomes, readMilliseconds + run.milliseconds)
    return true
  }

  /** The first rows as `overrides` would read them. Changes nothing. */
  preview(overrides: ReadOverrides): Promise<SourceStage> {
    const { path, files } = this.#definition
    return this.#services.sources.preview(
      { path, files, overrides },
      { signal: this.#previewing.start() },
    )
  }

  rename(name: string): void {
    this.#definition = { ...this.#definition, name }
    this.#changed()
  }

  setLayout(layout: string): void {
    this.#definition = { ...this.#definition, layout }
    this.#changed()
  }

  async checkDisk(): Promise<void> {
    const source = this.#source
    if (!source || source.partial || source.origin?.place === 'trino') return
    const found = await fingerprintOf(locationOf(this.#definition))
    const onDisk = found === source.fingerprint ? undefined : found ? 'changed' : 'missing'
    if (source !== this.#source || onDisk === this.#onDisk) return
    this.#onDisk = onDisk
    this.#changed()
  }

  cancel(): void {
    this.#loading.cancel()
    this.#computing.cancel()
    this.sourceWork.cancel()
  }

  close(): void {
    this.#loading.discard()
    this.#computing.discard()
    this.#previewing.discard()
    this.sideViews.releaseAll()
    this.#dropTable()
    this.#changed()
  }

  get #loaded(): boolean {
    return this.#source?.partial === false
  }

  get #busy(): boolean {
    return this.#loading.busy || this.#computing.busy
  }

  get #status(): TabState['status'] {
    if (this.#loading.busy) return 'loading'
    if (this.#computing.busy) return 'computing'
    return this.#loaded ? 'ready' : 'failed'
  }

  get #result(): Stage | undefined {
    const view = this.#view
    if (!view || view.info.partial || view.info.steps.some(({ error }) => error)) return undefined
    return view.stageAfter(Infinity)
  }

  #warningsOf({ warnings, partial }: SourceStage): readonly Warning[] {
    const later = partial ? this.#laterWarnings : []
    return [...later, ...warnings.filter(({ code }) => !later.some((other) => other.code === code))]
  }

  #control(signal: AbortSignal): Control {
    return { signal, onProgress: (share) => this.#services.onProgress(share) }
  }

  #showPreview(stage: SourceStage): void {
    this.#source = stage
    const outcomes = this.#definition.steps.map((step): Outcome => {
      const status = step.enabled ? 'waiting' : 'off'
      return { step, stage, report: { id: step.id, status, inputColumns: stage.columns } }
    })
    this.#publish(stage, outcomes, 0)
  }

  #publish(source: SourceStage, outcomes: readonly Outcome[], milliseconds: number): void {
    const tabId = this.#definition.id
    const shown = Math.min(this.#upTo ?? Infinity, outcomes.length)
    this.#view?.release()
    this.#view = new View({ tabId, source, outcomes, shown, inherited: 0, milliseconds })
    this.#changed()
  }

  #dropTable(): void {
    this.#view?.release()
    this.#view = undefined
    this.#source = undefined
  }

  #changed(): void {
    this.#services.onChange()
    if (this.#busy) return
    for (const wake of this.#onIdle.splice(0)) wake()
    const rest = [this.#source?.id, this.#result?.id, this.#definition.steps]
    if (isDeepStrictEqual(rest, this.#reported)) return
    this.#reported = rest
    this.#services.onResultChange()
  }
}
