// The script of the app's engine thread. It keeps no tables: each job brings its own.
import { prepareThread } from './queries/thread/prepare-thread.ts'
import { serveTasks } from './queries/thread/serve-tasks.ts'
import { tasks } from './queries/tasks.ts'

prepareThread()
serveTasks(tasks)
