import { byteSize } from '../columns/byte-size.ts'
import { defaultExecution } from '../runtime/execution.ts'
import { strikeDeadThreads } from '../runtime/ledger.ts'
import { memoryInUse, memoryLimit } from '../runtime/memory.ts'
import type { Tab } from './tabs/tab.ts'
import type { Workspace } from './workspace.ts'
import type { EngineActivity } from './engine/monitor.ts'

export interface TableMemory {
  readonly tabId: string
  readonly name: string
  /** The file's columns, every step's result and the side views. Tabs on one file count it each. */
  readonly bytes: number
  /** The size of its shared copy, if it has one. */
  readonly sharedBytes?: number
}

export interface EngineStatus extends EngineActivity {
  /** Threads that one job uses at most, the engine thread included. */
  readonly threads: number
  readonly processBytes: number
  readonly limitBytes: number
  readonly tables: readonly TableMemory[]
}

/** Asks the engine thread nothing, so it answers while that is busy. */
export function engineStatus(workspace: Workspace): EngineStatus {
  strikeDeadThreads()
  return {
    ...workspace.engine.monitor.activity,
    threads: defaultExecution.threads,
    processBytes: memoryInUse(),
    limitBytes: memoryLimit(),
    tables: workspace.loadedTabs.map((tab) => {
      const { id: tabId, name } = tab.definition
      return {
        tabId,
        name,
        bytes: bytesHeldBy(tab),
        sharedBytes: workspace.shares.of(tabId)?.bytes,
      }
    }),
  }
}

function bytesHeldBy({ view, sideViews }: Tab): number {
  const stages = [view ?? [], sideViews.views]
    .flat()
    .flatMap(({ content }) => [content.source, ...content.outcomes.map(({ stage }) => stage)])
  const sizes = [...new Set(stages)].map(
    (stage) => stage.addedBytes ?? byteSize(stage.table.vectors),
  )
  return sizes.reduce((sum, size) => sum + size, 0)
}
