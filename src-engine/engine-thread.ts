// The script of the app's engine thread. It keeps no tables: each job brings its own.
import { prepareThread } from './workspace/engine/prepare-thread.ts'
import { serveTasks } from './workspace/engine/serve-tasks.ts'
import { tasks } from './workspace/tasks/index.ts'

prepareThread()
serveTasks(tasks)
