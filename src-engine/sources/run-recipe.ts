import type { Table } from '../columns/table.ts'
import type { ReadOverrides, Warning } from '../io/read-options.ts'
import { readTable } from '../io/read-table.ts'
import { untraced } from '../kernels/lineage.ts'
import { OctopusError } from '../runtime/errors.ts'
import { during, type Execution } from '../runtime/execution.ts'
import type { Step } from '../steps/step.ts'
import { otherOf, stepsFor } from '../steps/other.ts'
import { applyStep } from '../steps/apply-step.ts'
import { pathFromRecipe, readRecipe, type RecipeTable } from '../steps/recipe/recipe.ts'

export interface RecipeRun {
  /** The file to read in place of the one that the recipe names. */
  readonly input?: string
  /** Laid over the recipe's own, for that file. */
  readonly overrides?: ReadOverrides
  readonly execution: Execution
  readonly onWarning?: (warning: Warning, file: string) => void
  /** Told of each file before it is read. It may throw to refuse it. */
  readonly onRead?: (file: string) => void
}

/** The part of the progress that is given to reading the main file. */
const READ_SHARE = 0.7

/** Replays a recipe on the calling thread. It fails at the first step that does not fit. */
export async function runRecipe(recipePath: string, run: RecipeRun): Promise<Table> {
  const recipe = await readRecipe(recipePath)
  /** Null while the table is being made. */
  const others = new Map<string, Table | null>()

  async function make(source: RecipeTable, path: string, execution: Execution): Promise<Table> {
    run.onRead?.(path)
    const { overrides, steps } = source
    const read = await readTable(path, { overrides, execution: during(execution, 0, READ_SHARE) })
    for (const warning of read.warnings) run.onWarning?.(warning, path)
    const shareBefore = (index: number): number =>
      READ_SHARE + ((1 - READ_SHARE) * index) / steps.length
    let { table } = read
    for (const [index, step] of steps.entries()) {
      if (!step.enabled) continue
      try {
        const id = otherOf(step)
        const other = id === undefined ? undefined : await otherTable(id, step)
        const part = during(execution, shareBefore(index), shareBefore(index + 1))
        const onWarning = (loss: string): void => {
          const message = `Step ${index + 1} (${step.kind}): ${loss}`
          run.onWarning?.({ code: 'large-numbers', message }, path)
        }
        table = applyStep(table, step, { execution: part, other: () => other!, onWarning })
      } catch (error) {
        if (!(error instanceof OctopusError)) throw error
        const message = `Step ${index + 1} (${step.kind}) cannot run on ${path}. ${error.message}`
        // A bad argument here is a fault of the recipe, not of the call.
        const code = error.code === 'argument' ? 'format' : error.code
        throw new OctopusError(code, message, { file: recipePath })
      }
    }
    return table
  }

  async function otherTable(id: string, user: Step): Promise<Table> {
    const source = recipe.others.find((other) => other.id === id)
    if (!source) throw new OctopusError('format', `The recipe has no table "${id}".`)
    const steps = stepsFor(user, source.steps)
    const key = JSON.stringify([id, steps.map(({ enabled }) => enabled)])
    const known = others.get(key)
    if (known) return known
    if (known === null) throw new OctopusError('format', `The table "${id}" depends on itself.`)
    others.set(key, null)
    const silent = { ...run.execution, onProgress: undefined }
    const table = await make({ ...source, steps }, pathFromRecipe(source.file, recipePath), silent)
    others.set(key, table)
    return table
  }

  const main = { ...recipe, overrides: laidOver(recipe.overrides, run.overrides) }
  const path = run.input ?? pathFromRecipe(recipe.file, recipePath)
  return untraced(await make(main, path, run.execution))
}

/** A type given for one column leaves the types that the recipe chose for the others. */
function laidOver(own: ReadOverrides = {}, given: ReadOverrides = {}): ReadOverrides {
  const all = { ...own, ...given }
  if (typeof own.types !== 'object' || typeof given.types !== 'object') return all
  return { ...all, types: { ...own.types, ...given.types } }
}
