// The two files that the app keeps between runs. Later releases must still open each version.
import { z } from 'zod'
import { overridesSchema, withFirstRules } from '../../src-engine/steps/recipe/overrides.ts'
import { filesSchema } from '../../src-engine/steps/recipe/recipe.ts'
import { stepsSchema } from '../../src-engine/steps/step.ts'
import { keepDrills, otherOf } from '../../src-engine/steps/other.ts'
import type { StoredFormat } from '../../src-engine/steps/recipe/stored-format.ts'
import { id, themeSchema } from '../protocol/schemas.ts'

const settingsSchema = z.object({
  theme: themeSchema,
  /** Paths, the latest first. */
  recent: z.array(z.string()),
  /** The Trino servers that the user has chosen, as addresses, the latest first. */
  servers: z.array(z.string()).optional(),
  /** The side panel that was left open. */
  panel: z.string().optional(),
  /** Where the next file dialog starts. */
  lastFolder: z.string().optional(),
  /** The bounds are those of the window when it is not maximized. */
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() })
    .optional(),
})

const tabSchema = z.object({
  id,
  name: z.string(),
  path: z.string(),
  files: filesSchema.optional(),
  overrides: overridesSchema,
  steps: stepsSchema,
  copiedFrom: z.string().optional(),
  sample: z.boolean().optional(),
  layout: z.string().optional(),
})

const tabsSchema = z
  .object({
    tabs: z.array(tabSchema),
    /** Closed tabs that steps of the others use. */
    closed: z.array(tabSchema).default([]),
    activeTabId: id.nullable(),
  })
  .refine(({ tabs, closed }) => {
    const ids = [...tabs, ...closed].map((tab) => tab.id)
    return new Set(ids).size === ids.length
  }, 'Two tabs have one id')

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
  version: 2,
  schema: tabsSchema,
  fromVersion1(saved) {
    const used = new Set(saved.tabs.flatMap(({ steps }) => steps.map(otherOf)))
    const tabs = saved.tabs.map((tab) =>
      used.has(tab.id) ? { ...tab, steps: keepDrills(tab.steps) } : tab,
    )
    return { ...saved, tabs: tabs.map(withFirstRules), closed: saved.closed.map(withFirstRules) }
  },
}
