import type { Handlers } from './call.ts'
import { chartHandlers } from './charts.ts'
import { engineHandlers } from './engine.ts'
import { fileHandlers } from './files.ts'
import { newTableHandlers } from './new-tables.ts'
import { profileHandlers } from './profiles.ts'
import { recipeHandlers } from './recipes.ts'
import { serverHandlers } from './servers.ts'
import { stepHandlers } from './steps.ts'
import { tabHandlers } from './tabs.ts'
import { viewHandlers } from './views.ts'

/** One for each request of the protocol. They serve the desktop app and the browser form alike. */
export const handlers: Handlers = {
  ...chartHandlers,
  ...engineHandlers,
  ...fileHandlers,
  ...newTableHandlers,
  ...profileHandlers,
  ...recipeHandlers,
  ...serverHandlers,
  ...stepHandlers,
  ...tabHandlers,
  ...viewHandlers,
}
