import { argumentUse, refuseToGuess, type Each } from './argument-use.ts'
import type { Part, PartResult } from './map-part.ts'
import type { MapOptions } from './map.ts'
import type { TaskRequest } from './run-task.ts'
import type { SubmitOptions } from './task-queue.ts'

type AddTask = (request: TaskRequest, options: SubmitOptions) => Promise<unknown>

const MOST_WARNED = 100
const warned = new Set<string>()

/** The results of a `map` by part. Parts are moved to the workers, so `cut` makes them anew. */
export async function runParts(
  add: AddTask,
  source: string,
  parts: readonly Part[],
  cut: () => Part[],
  { each, data, signal, dataType }: MapOptions,
): Promise<unknown[]> {
  async function run(given: readonly Part[], way: Each | undefined): Promise<PartResult[]> {
    signal?.throwIfAborted()
    // One signal for each part, since Node warns of many listeners on one.
    const controllers = given.map(() => new AbortController())
    const abort = (): void =>
      [...controllers].reverse().forEach((part) => part.abort(signal?.reason))
    signal?.addEventListener('abort', abort)
    const tasks = given.map(async (cutPart, index) => {
      const { buffer } = cutPart.elements as Partial<ArrayBufferView>
      const transfer = buffer instanceof ArrayBuffer ? [buffer] : []
      const part = { ...cutPart, each: way, guessed: each === undefined, dataType }
      return add({ source, data, part }, { transfer, signal: controllers[index].signal })
    })
    try {
      return (await Promise.all(tasks)) as PartResult[]
    } catch (error) {
      abort()
      throw error
    } finally {
      signal?.removeEventListener('abort', abort)
    }
  }

  const expected = each ?? argumentUse(source)
  let results = await run(parts, expected)
  if (expected !== 'element' && results.some(({ wants }) => wants === 'element')) {
    if (expected === 'part') warnOfGuess(source, 'element')
    results = await run(cut(), 'element')
  } else if (results.every(({ wants }) => wants === undefined)) {
    // Programs rely on the guess for typed arrays.
    if (Array.isArray(parts[0].elements)) refuseToGuess()
    warnOfGuess(source, 'part')
  }
  return results.map(({ value }) => value)
}

function warnOfGuess(source: string, given: Each): void {
  if (warned.has(source)) return
  if (warned.size >= MOST_WARNED) warned.clear()
  warned.add(source)
  process.emitWarning(
    `pool.map cannot tell whether this function takes an element or a part, and gave it each ${given}. ` +
      `Pass { each: 'element' } or { each: 'part' }.`,
    { code: 'OCTOPUS_MAP_GUESS', detail: source.slice(0, 200) },
  )
}
