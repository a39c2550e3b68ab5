import { collect, flowOf } from '../../src-engine/sources/flow.ts'
import { openSource } from '../../src-engine/sources/open-source.ts'
import { runSteps } from '../../src-engine/sources/run-steps.ts'
import { confirmed, untilSettled } from '../../src-engine/sources/surprise.ts'
import { executions, plainOf } from './tables.js'

/** Batches of a few rows, in ranges of a few bytes. */
export const SMALL_BATCHES = { batches: 'always', batchBytes: 150, chunkBytes: 60 }

export const stepsOf = (...steps) =>
  steps.map((step, index) => ({ id: `${index}`, enabled: true, ...step }))

/** Runs steps on a location, and gives what `use` makes of the flow: by default its plain table. */
export async function outcomeOf(location, steps, options = {}, use = plainResult) {
  const { other, ...rest } = options
  const request = { overrides: {}, execution: executions[0], ...rest }
  const source = await openSource(location, request)
  const second = other && (await openSource(other, request))
  try {
    return await untilSettled(async () => {
      const lost = []
      const work = { execution: request.execution, onWarning: (warning) => lost.push(warning) }
      const { flow, placements } = await confirmed(source, work, () =>
        runSteps(source, steps, { ...work, other: async () => flowOf(second) }),
      )
      const result = await use(flow, work)
      const { detected, warnings, place } = source
      return { result, lost, detected, warnings, place, placements }
    })
  } finally {
    source.close?.()
    second?.close?.()
  }
}

async function plainResult(flow, work) {
  const table = await collect(flow, work)
  const labels = table.vectors.map(({ zone, unit }) => ({ zone, unit }))
  return { ...plainOf(table), labels }
}
