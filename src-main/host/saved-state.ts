// The two files that the app keeps between runs. Later releases must still open each version.
import { z } from 'zod'
import { overridesSchema } from '../../src-engine/workspace/overrides.ts'
import { stepsSchema } from '../../src-engine/workspace/steps/index.ts'
import type { StoredFormat } from '../../src-engine/workspace/stored-format.ts'
import { id, themeSchema } from '../protocol/schemas.ts'

const settingsSchema = z.object({
  theme: themeSchema,
  /** Paths, the latest first. */
  recent: z.array(z.string()),
  /** Where the next file dialog starts. */
  lastFolder: z.string().optional(),
  /** The bounds are those of the window when it is not maximized. */
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() })
    .optional(),
})

const tabsSchema = z.object({
  tabs: z
    .array(
      z.object({
        id,
        name: z.string(),
        path: z.string(),
        overrides: overridesSchema,
        steps: stepsSchema,
        sample: z.boolean().optional(),
        layout: z.string().optional(),
      }),
    )
    .refine((tabs) => new Set(tabs.map((tab) => tab.id)).size === tabs.length, 'Two have one id'),
  activeTabId: id.nullable(),
})

export type Settings = z.infer<typeof settingsSchema>
export type SavedTabs = z.infer<typeof tabsSchema>

export const SETTINGS_FORMAT: StoredFormat<Settings> = {
  name: 'octopus-settings',
  label: 'a settings file',
  version: 1,
  schema: settingsSchema,
}

export const TABS_FORMAT: StoredFormat<SavedTabs> = {
  name: 'octopus-tabs',
  label: 'a list of open tabs',
  version: 1,
  schema: tabsSchema,
}
