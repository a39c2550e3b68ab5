import { readFile, stat } from 'node:fs/promises'
import { dirname, isAbsolute, parse, relative, resolve, sep } from 'node:path'
import { z } from 'zod'
import { OctopusError } from '../../runtime/errors.ts'
import { isAddress } from './address.ts'
import { overridesSchema, withFirstRules } from './overrides.ts'
import { stepsSchema } from '../step.ts'
import { keepDrills } from '../other.ts'
import { parseStored, writeStored, type StoredFormat } from './stored-format.ts'

export const RECIPE_EXTENSION = 'octopus'
const MAX_RECIPE_BYTES = 2 ** 24

/** Paths that cannot lead out of the folder that they start from. */
export const filesSchema = z
  .array(
    z
      .string()
      .refine(
        (file) => /^[^\0]+$/.test(file) && !file.split(/[\\/]/).includes('..'),
        'Expected a path inside the folder',
      ),
  )
  .min(1)
  .readonly()

const table = z.strictObject({
  /** Absolute, or from the recipe's folder, with forward slashes; or the address of a table. */
  file: z.string().regex(/^[^\0]+$/, 'Expected the path of a file'),
  /** If `file` is a folder of which only these are meant. */
  files: filesSchema.optional(),
  overrides: overridesSchema.default({}),
  steps: stepsSchema,
})

const schema = table.extend({
  /** The tables that steps name in their `other` field. */
  others: z
    .array(table.extend({ id: z.string().min(1).max(100) }))
    .max(100)
    .refine((all) => new Set(all.map(({ id }) => id)).size === all.length, 'Two have the same id')
    .default([]),
})

export type RecipeTable = z.infer<typeof table>
export type Recipe = z.infer<typeof schema>

const FORMAT: StoredFormat<Recipe> = {
  name: 'octopus-recipe',
  label: 'a recipe',
  version: 2,
  schema,
  fromVersion1: (recipe) => ({
    ...withFirstRules(recipe),
    others: recipe.others.map((other) => ({
      ...withFirstRules(other),
      steps: keepDrills(other.steps),
    })),
  }),
}

export function isRecipePath(path: string): boolean {
  return path.toLowerCase().endsWith(`.${RECIPE_EXTENSION}`)
}

export async function readRecipe(file: string): Promise<Recipe> {
  const refuse = (cause: string): never => {
    throw new OctopusError('file', `Cannot open ${file}: ${cause}.`, { file })
  }
  const explain = ({ code, message }: NodeJS.ErrnoException): never =>
    refuse(code === 'ENOENT' ? 'there is no such file' : message)
  const status = await stat(file).catch(explain)
  if (!status.isFile()) refuse('it is not a file')
  if (status.size > MAX_RECIPE_BYTES) refuse('it is larger than the 16 MB that a recipe may be')
  return parseStored(FORMAT, await readFile(file, 'utf8').catch(explain), file)
}

export function writeRecipe(recipe: Recipe, path: string): Promise<void> {
  return writeStored(FORMAT, recipe, path)
}

/** How a recipe names a file, so that the two can be moved together. */
export function nameInRecipe(path: string, recipePath: string): string {
  if (isAddress(path)) return path
  return relative(dirname(recipePath), path).split(sep).join('/') || '.'
}

/** The path of a file that a recipe names. */
export function pathFromRecipe(name: string, recipePath: string): string {
  if (isAddress(name)) return name
  const path = resolve(dirname(recipePath), name)
  // Windows connects and signs in to whichever server a path names, as soon as it is looked at.
  const { root } = parse(path)
  if (isAbsolute(name) && root.startsWith('\\\\') && root !== parse(resolve(recipePath)).root) {
    const message = `${recipePath} names a file on another computer, ${name}. Open that file yourself, and apply the recipe to it.`
    throw new OctopusError('file', message, { file: recipePath })
  }
  return path
}
