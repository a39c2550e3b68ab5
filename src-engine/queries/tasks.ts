import type { Table } from '../columns/table.ts'
import type { WriteOptions } from '../io/write-options.ts'
import { writeTable } from '../io/write-table.ts'
import type { Execution } from '../runtime/execution.ts'
import type { FileSource } from '../sources/file-source.ts'
import { locationOf } from '../sources/location.ts'
import { readLocation } from '../sources/read-location.ts'
import { computeChart } from './chart/compute-chart.ts'
import type { OnWarnings, Task } from './thread/messages.ts'
import type * as largeTasks from './large/tasks.ts'
import { profile } from './profile/profile-task.ts'
import { copyText } from './copy-text.ts'
import { countMatches } from './count-matches.ts'
import { findNext } from './find-next.ts'
import { runMeasuredStep } from './run-step.ts'
import { stepTasks } from './step-tasks.ts'
import { share } from './share.ts'
import { summarize } from './summarize.ts'
import { writeSample } from './write-sample.ts'

interface ReadInput extends FileSource {
  readonly previewRows?: number
}

interface WriteInput {
  readonly table: Table
  readonly path: string
  readonly options: WriteOptions
}

type LargeTasks = typeof largeTasks

function large<Name extends keyof LargeTasks>(name: Name): LargeTasks[Name] {
  const task = async (input: never, execution: Execution): Promise<unknown> =>
    (await import('./large/tasks.ts'))[name](input, execution)
  return task as LargeTasks[Name]
}

/** Everything that the engine thread can be asked to do. */
export const tasks = {
  read: ({ path, files, ...request }: ReadInput, execution: Execution, onWarnings: OnWarnings) =>
    readLocation(locationOf({ path, files }), { ...request, execution, onWarnings }),
  write: ({ table, path, options }: WriteInput, execution: Execution) =>
    writeTable(table, path, options, execution),
  runStep: runMeasuredStep,
  ...stepTasks,
  openLarge: large('openLarge'),
  measureLarge: large('measureLarge'),
  runLargeStep: large('runLargeStep'),
  chartLarge: large('chartLarge'),
  profileLarge: large('profileLarge'),
  writeLarge: large('writeLarge'),
  writeTrinoSql: large('writeTrinoSql'),
  browseServer: large('browseServer'),
  closeOrigin: large('closeOrigin'),
  computeChart,
  copyText,
  findNext,
  countMatches,
  profile,
  share,
  summarize,
  writeSample,
} satisfies Record<string, Task>
