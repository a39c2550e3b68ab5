import { withDayOrderOf } from '../../../src-engine/io/day-order.ts'
import { recipeOfTab } from '../../../src-engine/workspace/tabs/recipe-tabs.ts'
import { RECIPE_EXTENSION, writeRecipe } from '../../../src-engine/steps/recipe/recipe.ts'
import { isAddress } from '../../../src-engine/steps/recipe/address.ts'
import { locationOf } from '../../../src-engine/sources/location.ts'
import { neededBy } from '../../../src-engine/steps/other.ts'
import type { Tab, TabDefinition } from '../../../src-engine/workspace/tabs/tab.ts'
import { newTab, openRecipe } from '../open-paths.ts'
import type { Handlers } from './call.ts'
import { save, stemOf } from './save.ts'

function forNextFile({ definition, state }: Tab): TabDefinition {
  return { ...definition, overrides: withDayOrderOf(state, definition.overrides) }
}

export const recipeHandlers = {
  saveRecipe({ tabId }, call) {
    const { host, workspace, platform } = call
    const main = forNextFile(workspace.tab(tabId))
    const tabs = workspace.loadedTabs.map(forNextFile)
    const request = { stem: stemOf(main.name), label: 'Recipe', extensions: [RECIPE_EXTENSION] }
    return save(call, request, async (path) => {
      await host.pasted.keepForRecipe([main, ...neededBy([main], tabs)].flatMap(locationOf))
      await writeRecipe(
        recipeOfTab(main, tabs, (file) =>
          isAddress(file) ? file : platform.nameInRecipe(file, path),
        ),
        path,
      )
    })
  },

  async applyRecipe({ tabId }, { host, workspace, platform }) {
    const { path: folder, files } = workspace.tab(tabId).definition
    const input = { path: folder, ...(files && { files }) }
    const path = (await platform.pickFiles('recipe')).at(0)
    return { tabIds: path === undefined ? [] : await openRecipe(host, platform, path, input) }
  },

  async applyStepsToFile({ tabId }, { host, workspace, platform }) {
    const { overrides, steps, layout } = forNextFile(workspace.tab(tabId))
    const paths = await platform.pickFiles('data')
    for (const path of paths) host.rememberRecent(path)
    return {
      tabIds: host.openTabs(paths.map((path) => ({ ...newTab(path), overrides, steps, layout }))),
    }
  },
} satisfies Partial<Handlers>
