import { setTimeout as delay } from 'node:timers/promises'
import { OctopusError } from '../runtime/errors.ts'
import { CancelledError } from '../threads/cancel-flag.ts'
import { collect } from '../runtime/memory.ts'
import { withSignals } from './engine/abort.ts'
import { Collector } from './collector.ts'
import {
  Engine,
  type Control,
  type TaskInput,
  type TaskName,
  type TaskResult,
} from './engine/engine.ts'
import { GoneError } from '../queries/failure.ts'
import { ProfileCache } from './profile/profile-cache.ts'
import { TableShares } from './share/table-shares.ts'
import { Sources } from './views/source-stages.ts'
import { Servers } from './views/servers.ts'
import { heldPart, type Stage } from './views/stage.ts'
import { StepRunner, type OtherTable, type StepsRun } from './views/step-runner.ts'
import type { Step } from '../steps/step.ts'
import { otherOf, stepsFor } from '../steps/other.ts'
import { TabList } from './tabs/tab-list.ts'
import { Tab, type TabDefinition } from './tabs/tab.ts'
import { View } from './views/view.ts'

export interface WorkspaceListener {
  /** A tab was opened, closed or moved, or its state is different. */
  onChange(): void
  onProgress(tabId: string, share: number): void
}

const DISK_CHECK_MILLISECONDS = 1000
const DISK_REST_FACTOR = 20

/**
 * The open tabs and their views. It lives on the main thread and holds every table, but leaves all
 * work on rows to the engine thread.
 */
export class Workspace {
  readonly engine = new Engine()
  readonly shares = new TableShares(this.engine)
  readonly profiles = new ProfileCache(this.engine)
  readonly servers = new Servers()
  readonly #sources = new Sources(this.engine, this.servers)
  readonly #runner = new StepRunner(this.engine)
  readonly #listener: WorkspaceListener
  readonly collector = new Collector(() => this.#collect())
  readonly #diskCheck = setTimeout(() => void this.#checkDisk(), DISK_CHECK_MILLISECONDS).unref()
  readonly #tabs = new TabList((definition) => this.#createTab(definition))

  constructor(listener: WorkspaceListener) {
    this.#listener = listener
  }

  get tabs(): readonly Tab[] {
    return this.#tabs.open
  }

  /** The closed tabs that steps of open ones still use. */
  get keptTabs(): readonly Tab[] {
    return this.#tabs.kept
  }

  /** The open tabs and the kept ones. */
  get loadedTabs(): readonly Tab[] {
    return this.#tabs.loaded
  }

  /** The latest last. */
  get closedTabs(): readonly TabDefinition[] {
    return this.#tabs.closed
  }

  tab(id: string): Tab {
    const tab = this.#tabs.find(id)
    if (!tab) throw new GoneError('tab')
    return tab
  }

  view(id: string): View {
    const view = this.#views.find((candidate) => candidate.info.id === id)
    if (!view) throw new GoneError('view')
    return view
  }

  /** Adds tabs and starts to load them. `closed` are tabs that their steps may use. */
  open(definitions: readonly TabDefinition[], closed?: readonly TabDefinition[]): void {
    this.#tabs.add(definitions, closed)
  }

  moveTab(id: string, position: number): void {
    this.#tabs.move(this.tab(id), position)
    this.#listener.onChange()
  }

  closeTab(id: string): void {
    this.#tabs.close(this.tab(id))
    this.shares.stop(id)
    this.#listener.onChange()
  }

  /** The table of the tab `id` as `step`, a step of `user`, takes it. */
  async otherTable(user: Tab, id: string, step: Step, control: Control): Promise<OtherTable> {
    const refuse = (message: string): never => {
      throw new OctopusError('argument', message)
    }
    const other =
      this.#tabs.find(id) ?? refuse('The tab that this step uses is gone. Choose another.')
    const { name } = other.definition
    if (this.#needs(other).has(user)) {
      refuse(`"${name}" depends on this tab's own result. Use a copy of the tab instead.`)
    }
    // Its own steps leave their stages in the cache, so mostly nothing is left to compute.
    await other.result(control.signal)
    const source = other.view?.content.source
    if (!source || source.partial) {
      return refuse(`"${name}" has no table. ${other.state.error?.message ?? ''}`.trim())
    }
    const { definition } = other
    const steps = stepsFor(step, definition.steps)
    const { outcomes } = await this.#runSteps(other, source, steps, { signal: control.signal })
    if (control.signal?.aborted) throw new CancelledError()
    const failed = outcomes.findIndex(({ report }) => report.error)
    if (failed >= 0) {
      refuse(`Step ${failed + 1} of "${name}" failed. ${outcomes[failed].report.error!.message}`)
    }
    return { name, file: definition, source, outcomes, stage: outcomes.at(-1)?.stage ?? source }
  }

  /** Applies `steps` to a view as it is after `upTo` of its own, and keeps the result in a slot. */
  async derive(
    request: {
      viewId: string
      slot: string
      steps: readonly Step[]
      upTo?: number
      firstRows?: boolean
    },
    control: Control,
  ): Promise<View> {
    const parent = this.view(request.viewId)
    const tab = this.tab(parent.info.tabId)
    const before = parent.content.outcomes.slice(0, request.upTo ?? parent.content.shown)
    const start = parent.stageAfter(before.length)
    const resolve = async (id: string, step: Step): Promise<OtherTable> => {
      const other = await this.otherTable(tab, id, step, control)
      return request.firstRows && start.large ? { ...other, stage: heldPart(other.stage) } : other
    }
    const input = request.firstRows ? heldPart(start) : start
    const fill = (given: Control): Promise<View> =>
      tab.sideViews.fill(request.slot, given.signal, async (signal) => {
        const run = await this.#runner.run(input, request.steps, resolve, { ...given, signal })
        const outcomes = [...before, ...run.outcomes]
        const counts = { shown: outcomes.length, inherited: before.length }
        return new View({ ...parent.content, ...counts, outcomes, milliseconds: run.milliseconds })
      })
    const isLong = input.large && request.steps.length > 0
    const derived = isLong ? tab.sourceWork.run(control, fill) : fill(control)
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

  /** The same for a task on all the rows of a table that is not held. Its tab shows the progress. */
  queryLarge<Name extends TaskName>(
    view: View,
    task: Name,
    input: TaskInput<Name>,
    control: Control,
  ): Promise<TaskResult<Name>> {
    const { sourceWork } = this.tab(view.info.tabId)
    return sourceWork.run(control, (shown) => this.query(view, task, input, shown))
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
    this.#tabs.closeAll()
    this.profiles.keepOnly([])
    clearTimeout(this.#diskCheck)
    this.collector.close()
    await this.engine.close()
  }

  get #views(): View[] {
    return this.#tabs.loaded.flatMap((tab) => [tab.view ?? [], tab.sideViews.views].flat())
  }

  #collect(): void {
    this.profiles.keepOnly(this.#views)
    collect()
  }

  #createTab(definition: TabDefinition): Tab {
    return new Tab(definition, {
      sources: this.#sources,
      runSteps: (...call) => this.#runSteps(...call),
      onChange: () => {
        this.#tabs.settle()
        this.collector.request()
        this.#listener.onChange()
      },
      onResultChange: () => this.#refreshUsersOf(definition.id),
      onProgress: (share) => this.#listener.onProgress(definition.id, share),
    })
  }

  #runSteps(tab: Tab, start: Stage, steps: readonly Step[], control: Control): Promise<StepsRun> {
    const resolve = (id: string, step: Step): Promise<OtherTable> =>
      this.otherTable(tab, id, step, control)
    return this.#runner.run(start, steps, resolve, control)
  }

  /** The tab and all those whose results go into it. */
  #needs(tab: Tab): Set<Tab> {
    const needed = new Set([tab])
    for (const user of needed) {
      for (const other of this.#tabs.loaded) if (uses(user, other.definition.id)) needed.add(other)
    }
    return needed
  }

  #refreshUsersOf(id: string): void {
    for (const tab of this.#tabs.loaded) if (uses(tab, id)) void tab.compute()
  }

  /** Polls, since watching misses network drives and files that are replaced by renaming. */
  async #checkDisk(): Promise<void> {
    const start = performance.now()
    for (const tab of this.#tabs.loaded) await tab.checkDisk()
    // A folder of many files is looked at less often.
    await delay(DISK_REST_FACTOR * (performance.now() - start), undefined, { ref: false })
    this.#diskCheck.refresh()
  }
}

function uses(tab: Tab, id: string): boolean {
  return tab.definition.steps.some((step) => step.enabled && otherOf(step) === id)
}
