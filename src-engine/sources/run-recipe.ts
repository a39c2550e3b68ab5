import { byteSize } from '../columns/byte-size.ts'
import type { Table } from '../columns/table.ts'
import { quoteName } from '../formula/index.ts'
import type { ReadOverrides, Warning } from '../io/read-options.ts'
import { untraced } from '../kernels/lineage.ts'
import { countMissing } from '../kernels/missing.ts'
import { OctopusError } from '../runtime/errors.ts'
import { during, type Execution } from '../runtime/execution.ts'
import { isOutOfMemory, memoryLimit } from '../runtime/memory.ts'
import type { Step } from '../steps/step.ts'
import { stepsFor } from '../steps/other.ts'
import { pathFromRecipe, readRecipe, type RecipeTable } from '../steps/recipe/recipe.ts'
import { isAddress } from '../steps/recipe/address.ts'
import { collect } from './flow.ts'
import { openSource, type OpenRequest } from './open-source.ts'
import { runSteps, type StepsResult } from './run-steps.ts'
import type { Flow, Source, Work } from './source.ts'
import { isStepError, type StepError } from './step-error.ts'
import { locationOf, nameOfLocation, STANDARD_INPUT, type Location } from './location.ts'
import { confirmed, untilSettled } from './surprise.ts'
import { accessFromEnvironment, type TrinoAccess } from './trino/access.ts'

export interface RecipeRun {
  /** The file to read in place of the one that the recipe names. */
  readonly input?: Location
  /** Laid over the recipe's own, for that file. */
  readonly overrides?: ReadOverrides
  readonly execution: Execution
  /** For every file that is read. */
  readonly batching?: Pick<OpenRequest, 'batches' | 'batchBytes' | 'chunkBytes'>
  /** By default the environment's secret goes to the server of `input`, and not to the recipe's. */
  readonly trino?: TrinoAccess
  readonly onWarning?: (warning: Warning, file: string) => void
  /** Told of each input before it is read. It may throw to refuse it. */
  readonly onRead?: (location: Location) => Promise<void> | void
}

/** The part of the progress that is given to reading the main file, if it is read whole. */
const READ_SHARE = 0.7

/** Replays a recipe on the calling thread. It fails at the first step that does not fit. */
export function runRecipe(recipePath: string, run: RecipeRun): Promise<Table> {
  return withRecipe(recipePath, run, async ({ flow }, work) => untraced(await collect(flow, work)))
}

/**
 * Hands `use` the recipe's result as a flow, whose sources stay open until it is done. After
 * a `surprise` it is called again.
 */
export async function withRecipe<Result>(
  recipePath: string,
  run: RecipeRun,
  use: (result: StepsResult, work: Work) => Promise<Result>,
): Promise<Result> {
  const recipe = await readRecipe(recipePath)
  const opened = new Map<string, Source>()
  const told = new Set<string>()
  const trino = run.trino ?? accessFromEnvironment(isAddress(run.input) ? [run.input] : [])
  /** Null while the table is being made. */
  const others = new Map<string, Flow | null>()
  const workOn = (path: string, execution: Execution): Work => ({
    execution,
    onWarning(warning) {
      const key = JSON.stringify([path, warning.message])
      if (!told.has(key)) run.onWarning?.(warning, path)
      told.add(key)
    },
  })
  const locate = ({ file, files }: RecipeTable): Location =>
    locationOf({ path: pathFromRecipe(file, recipePath), files })

  async function make(
    { overrides, steps }: RecipeTable,
    location: Location,
    execution: Execution,
  ): Promise<StepsResult> {
    const key = JSON.stringify([location, overrides])
    if (!opened.has(key)) {
      await run.onRead?.(location)
      const reading = during(execution, 0, READ_SHARE)
      opened.set(
        key,
        await openSource(location, { ...run.batching, overrides, execution: reading, trino }),
      )
    }
    const source = opened.get(key)!
    const work = workOn(nameOfLocation(location), during(execution, READ_SHARE, 1))
    if (source.table) for (const warning of source.warnings) work.onWarning!(warning)
    return confirmed(source, work, () => runSteps(source, steps, { ...work, other: otherTable }))
  }

  async function otherTable(id: string, user: Step): Promise<Flow> {
    const source = recipe.others.find((other) => other.id === id)
    if (!source) throw new OctopusError('format', `The recipe has no table "${id}".`)
    const steps = stepsFor(user, source.steps)
    const key = JSON.stringify([id, steps.map(({ enabled }) => enabled)])
    const known = others.get(key)
    if (known) return known
    if (known === null) throw new OctopusError('format', `The table "${id}" depends on itself.`)
    others.set(key, null)
    const silent = { ...run.execution, onProgress: undefined }
    const { flow } = await make({ ...source, steps }, locate(source), silent)
    others.set(key, flow)
    return flow
  }

  const main = { ...recipe, overrides: laidOver(recipe.overrides, run.overrides) }
  const input = run.input ?? locate(recipe)
  try {
    return await untilSettled(async () => {
      others.clear()
      const result = await make(main, input, run.execution)
      const used = await use(result, workOn(nameOfLocation(input), run.execution))
      // Only now has a source that is not held seen all its rows.
      for (const { name, warnings, table } of opened.values()) {
        for (const warning of table ? [] : warnings) workOn(name, run.execution).onWarning!(warning)
      }
      return used
    })
  } catch (error) {
    const isHeld = [...opened.values()].some(({ table }) => table && takesMuch(table))
    if (isOutOfMemory(error) && isHeld && !run.batching?.batches && input !== STANDARD_INPUT) {
      for (const source of opened.values()) source.close?.()
      opened.clear()
      others.clear()
      const onWarning: RecipeRun['onWarning'] = (warning, file) =>
        workOn(file, run.execution).onWarning!(warning)
      const batching = { ...run.batching, batches: 'always' } as const
      return await withRecipe(recipePath, { ...run, onWarning, batching }, use)
    }
    if (!isStepError(error)) throw error
    // A bad argument here is a fault of the recipe, not of the call.
    const code = error.code === 'argument' ? 'format' : error.code
    throw new OctopusError(
      code,
      error.message + adviceOn(error, [...opened.values()], run.execution),
      { file: recipePath },
    )
  } finally {
    for (const source of opened.values()) source.close?.()
  }
}

/** For the two ways in which the next file most often fails to fit. */
function adviceOn({ reason }: StepError, sources: readonly Source[], execution: Execution): string {
  if (reason.startsWith('There is no column'))
    return ' If it was renamed, apply the recipe to this file in the app, which matches the columns, and save it again.'
  const blank = sources
    .flatMap(
      ({ table }) => table?.vectors.map((vector, at) => ({ vector, name: table.names[at] })) ?? [],
    )
    .find(
      ({ vector, name }) =>
        vector.type === 'text' &&
        (reason.includes(JSON.stringify(name)) || reason.includes(`: ${quoteName(name)})`)) &&
        countMissing(vector, execution) === vector.length,
    )
  if (!blank) return ''
  return ` In this file it has no values to tell its type. Give that in the reading options, or as in --types ${blank.name}=date.`
}

/** Whether steps that ran out of memory might not, if this table were read in batches. */
function takesMuch({ vectors }: Table): boolean {
  return byteSize(vectors) > memoryLimit() / 100
}

/** A type given for one column leaves the types that the recipe chose for the others. */
function laidOver(own: ReadOverrides = {}, given: ReadOverrides = {}): ReadOverrides {
  const all = { ...own, ...given }
  if (typeof own.types !== 'object' || typeof given.types !== 'object') return all
  return { ...all, types: { ...own.types, ...given.types } }
}
