import { neededBy } from '../../steps/other.ts'
import type { Tab, TabDefinition } from './tab.ts'

/**
 * The open tabs, and those that were closed. A closed tab is loaded, out of sight, for as long as
 * an open one has a step that uses it.
 */
export class TabList {
  readonly #start: (definition: TabDefinition) => Tab
  #open: readonly Tab[] = []
  #kept: readonly Tab[] = []
  /** The latest last. Those that are kept have a newer definition of their own. */
  #closed: readonly TabDefinition[] = []

  /** `start` makes a tab that is not loaded yet. */
  constructor(start: (definition: TabDefinition) => Tab) {
    this.#start = start
  }

  get open(): readonly Tab[] {
    return this.#open
  }

  /** Closed, but in use. */
  get kept(): readonly Tab[] {
    return this.#kept
  }

  get loaded(): readonly Tab[] {
    return [...this.#open, ...this.#kept]
  }

  get closed(): readonly TabDefinition[] {
    return this.#closed.map((closed) => this.find(closed.id)?.definition ?? closed)
  }

  find(id: string): Tab | undefined {
    return this.loaded.find((tab) => tab.definition.id === id)
  }

  /** Opens tabs, which may be closed ones, and remembers others as closed. */
  add(definitions: readonly TabDefinition[], closed: readonly TabDefinition[] = []): void {
    const isOther = ({ id }: TabDefinition): boolean => !definitions.some((it) => it.id === id)
    const loaded = this.loaded
    const added = definitions.map((it) => this.find(it.id) ?? this.#start(it))
    this.#closed = [...this.closed.filter(isOther), ...closed]
    this.#kept = this.#kept.filter((tab) => !added.includes(tab))
    this.#open = [...this.#open, ...added]
    for (const tab of added) if (!loaded.includes(tab)) load(tab)
  }

  move(tab: Tab, position: number): void {
    const others = this.#open.filter((other) => other !== tab)
    this.#open = [...others.slice(0, position), tab, ...others.slice(position)]
  }

  close(tab: Tab): void {
    if (!this.#open.includes(tab)) return
    this.#open = this.#open.filter((other) => other !== tab)
    this.#closed = [...this.#closed, tab.definition]
    this.#kept = [...this.#kept, tab]
    tab.sideViews.releaseAll()
    this.settle()
  }

  closeAll(): void {
    const { loaded } = this
    this.#open = this.#kept = this.#closed = []
    for (const tab of loaded) tab.close()
  }

  /** Loads the closed tabs that the open ones' steps now use, and lets go of the others. */
  settle(): void {
    const before = this.#kept
    this.#closed = this.closed
    const needed = neededBy(
      this.#open.map((tab) => tab.definition),
      this.#closed,
    )
    const kept = needed.map((definition) => this.find(definition.id) ?? this.#start(definition))
    this.#kept = kept
    for (const tab of kept) if (!before.includes(tab)) load(tab)
    for (const tab of before) if (!kept.includes(tab)) tab.close()
  }
}

function load(tab: Tab): void {
  void tab.load(tab.definition.overrides, false)
}
