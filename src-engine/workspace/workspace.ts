import { OctopusError } from '../runtime/errors.ts'
import { collectGarbage } from '../threads/collect-garbage.ts'
import { withSignals } from './abort.ts'
import { Collector } from './collector.ts'
import {
  Engine,
  type Control,
  type TaskInput,
  type TaskName,
  type TaskResult,
} from './engine/engine.ts'
import { GoneError } from './failure.ts'
import { ProfileCache } from './profile/profile-cache.ts'
import { TableShares } from './share/table-shares.ts'
import { Sources } from './sources.ts'
import type { Stage } from './stage.ts'
import { StepRunner, type StepsRun } from './step-runner.ts'
import type { Step } from './steps/index.ts'
import { otherOf } from './steps/other.ts'
import { Tab, type TabDefinition } from './tab.ts'
import { View } from './view.ts'

export interface WorkspaceListener {
  /** A tab was opened, closed or moved, or its state is different. */
  onChange(): void
  onProgress(tabId: string, share: number): void
}

const DISK_CHECK_MILLISECONDS = 1000

/**
 * The open tabs and their views. It lives on the main thread and holds every table, but leaves all
 * work on rows to the engine thread.
 */
export class Workspace {
  readonly engine = new Engine()
  readonly shares = new TableShares(this.engine)
  readonly profiles = new ProfileCache(this.engine)
  readonly #sources = new Sources(this.engine)
  readonly #runner = new StepRunner(this.engine)
  readonly #listener: WorkspaceListener
  readonly collector = new Collector(() => this.#collect())
  readonly #diskCheck = setTimeout(() => void this.#checkDisk(), DISK_CHECK_MILLISECONDS).unref()
  #tabs: Tab[] = []

  constructor(listener: WorkspaceListener) {
    this.#listener = listener
  }

  get tabs(): readonly Tab[] {
    return this.#tabs
  }

  tab(id: string): Tab {
    const tab = this.#findTab(id)
    if (!tab) throw new GoneError('tab')
    return tab
  }

  view(id: string): View {
    const view = this.#views.find((candidate) => candidate.info.id === id)
    if (!view) throw new GoneError('view')
    return view
  }

  /** Adds a tab and starts to load it. */
  open(definition: TabDefinition): void {
    const tab = new Tab(definition, {
      sources: this.#sources,
      runSteps: (...call) => this.#runSteps(...call),
      onChange: () => {
        this.collector.request()
        this.#listener.onChange()
      },
      onResultChange: () => this.#refreshUsersOf(definition.id),
      onProgress: (share) => this.#listener.onProgress(definition.id, share),
    })
    this.#tabs.push(tab)
    void tab.load(definition.overrides, false)
  }

  moveTab(id: string, position: number): void {
    const tab = this.tab(id)
    this.#tabs = this.#tabs.filter((other) => other !== tab)
    this.#tabs.splice(position, 0, tab)
    this.#listener.onChange()
  }

  closeTab(id: string): void {
    const tab = this.tab(id)
    this.#tabs = this.#tabs.filter((other) => other !== tab)
    this.shares.stop(id)
    tab.close()
    // Even if it had no result, what its users must say is different now.
    this.#refreshUsersOf(id)
  }

  /** Applies `steps` to a view as it is after `upTo` of its own, and keeps the result in a slot. */
  async derive(
    request: { viewId: string; slot: string; steps: readonly Step[]; upTo?: number },
    control: Control,
  ): Promise<View> {
    const parent = this.view(request.viewId)
    const tab = this.tab(parent.info.tabId)
    const before = parent.content.outcomes.slice(0, request.upTo ?? parent.content.shown)
    const start = parent.stageAfter(before.length)
    const derived = tab.sideViews.fill(request.slot, control.signal, async (signal) => {
      const run = await this.#runSteps(tab, start, request.steps, { ...control, signal })
      const outcomes = [...before, ...run.outcomes]
      const counts = { shown: outcomes.length, inherited: before.length }
      return new View({ ...parent.content, ...counts, outcomes, milliseconds: run.milliseconds })
    })
    return derived.finally(() => this.collector.request())
  }

  releaseView(tabId: string, slot: string): void {
    this.tab(tabId).sideViews.release(slot)
    this.collector.request()
  }

  /** Runs a task that is about a view, and cancels it if the view is replaced or closed first. */
  query<Name extends TaskName>(
    view: View,
    task: Name,
    input: TaskInput<Name>,
    control: Control,
  ): Promise<TaskResult<Name>> {
    const result = withSignals([view.released, control.signal], (signal) =>
      this.engine.run(task, input, { ...control, signal }),
    )
    return result.finally(() => view.released.aborted && this.collector.request())
  }

  /** Runs a task that goes on even if the tab whose table it was given is closed. */
  run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    control: Control,
  ): Promise<TaskResult<Name>> {
    return this.engine.run(task, input, control).finally(() => this.collector.request())
  }

  async close(): Promise<void> {
    this.shares.stopAll()
    for (const tab of this.#tabs.splice(0)) tab.close()
    this.profiles.keepOnly([])
    clearTimeout(this.#diskCheck)
    this.collector.close()
    await this.engine.close()
  }

  get #views(): View[] {
    return this.#tabs.flatMap((tab) => [tab.view ?? [], tab.sideViews.views].flat())
  }

  #collect(): void {
    this.profiles.keepOnly(this.#views)
    collectGarbage()
  }

  #findTab(id: string): Tab | undefined {
    return this.#tabs.find((tab) => tab.definition.id === id)
  }

  #runSteps(tab: Tab, start: Stage, steps: readonly Step[], control: Control): Promise<StepsRun> {
    return this.#runner.run(start, steps, (id) => this.#resultFor(tab, id, control.signal), control)
  }

  /** The table of the tab `id`, for a step of `user`. */
  async #resultFor(user: Tab, id: string, signal: AbortSignal | undefined): Promise<Stage> {
    const other = this.#findTab(id)
    const refuse = (message: string): never => {
      throw new OctopusError('argument', message)
    }
    if (!other) return refuse('The tab that this step uses was closed. Choose another one.')
    const { name } = other.definition
    if (this.#needs(other).has(user)) {
      refuse(`"${name}" depends on this tab's own result. Use a copy of the tab instead.`)
    }
    const stage = await other.result(signal)
    return stage ?? refuse(`"${name}" has no result, because its file or one of its steps failed.`)
  }

  /** The tab and all those whose results go into it. */
  #needs(tab: Tab): Set<Tab> {
    const needed = new Set([tab])
    for (const user of needed) {
      for (const other of this.#tabs) if (uses(user, other.definition.id)) needed.add(other)
    }
    return needed
  }

  #refreshUsersOf(id: string): void {
    for (const tab of this.#tabs) if (uses(tab, id)) void tab.compute()
  }

  /** Polls, since watching misses network drives and files that are replaced by renaming. */
  async #checkDisk(): Promise<void> {
    for (const tab of this.#tabs) await tab.checkDisk()
    this.#diskCheck.refresh()
  }
}

function uses(tab: Tab, id: string): boolean {
  return tab.definition.steps.some((step) => step.enabled && otherOf(step) === id)
}
