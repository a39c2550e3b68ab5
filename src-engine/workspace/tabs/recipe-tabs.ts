// Turns tabs into a recipe and back. A recipe's ids are its own: none names a tab that is open.
import { randomUUID } from 'node:crypto'
import { placeOf, titleOf, type Place } from '../../sources/location.ts'
import { neededBy, renameOthers } from '../../steps/other.ts'
import type { TabDefinition } from './tab.ts'
import type { Recipe, RecipeTable } from '../../steps/recipe/recipe.ts'

/** The recipe of `main`, with every one of `tabs` that its steps need. */
export function recipeOfTab(
  main: TabDefinition,
  tabs: readonly TabDefinition[],
  nameOf: (path: string) => string,
): Recipe {
  const others = neededBy([main], tabs)
  const rename = (id: string): string => {
    const index = others.findIndex((other) => other.id === id)
    return index < 0 ? 'closed' : `table-${index + 1}`
  }
  const store = ({ path, files, overrides, steps }: TabDefinition): RecipeTable => ({
    file: nameOf(path),
    ...(files && { files }),
    overrides,
    steps: renameOthers(steps, rename),
  })
  return { ...store(main), others: others.map((tab) => ({ id: rename(tab.id), ...store(tab) })) }
}

/** New tabs for the recipe's other tables and then for its own, which reads `input` if given. */
export function tabsOfRecipe(
  recipe: Recipe,
  locate: (name: string) => string,
  input?: Place,
): TabDefinition[] {
  const ids = new Map<string, string>(recipe.others.map(({ id }) => [id, randomUUID()]))
  const rename = (id: string): string => ids.get(id) ?? 'closed'
  const find = ({ file, files }: RecipeTable): Place =>
    files ? placeOf(files.map((name) => locate(`${file}/${name}`))) : { path: locate(file) }
  const define = (id: string, place: Place, { overrides, steps }: RecipeTable): TabDefinition => ({
    id,
    name: titleOf(place),
    ...place,
    overrides,
    steps: renameOthers(steps, rename),
  })
  return [
    ...recipe.others.map((other) => define(rename(other.id), find(other), other)),
    define(randomUUID(), input ?? find(recipe), recipe),
  ]
}
