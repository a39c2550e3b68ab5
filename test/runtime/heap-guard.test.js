import { expect, test } from 'vitest'
import { scratchFolder } from '../support/scratch-folder.js'
import { runProgram } from './support.js'

const scratch = scratchFolder()

const program = (calls) => `
  const frame = new DataFrame({ id: Float64Array.from({ length: 1e6 }, (_, n) => n) })
    .with_columns([{ name: 'text', expr: "concat('a text of some length, to fill the heap soon: number ', id)" }])
  frame.setCol('day', frame.columns.id).cast('day', 'date')
  const outcomes = []
  for (const call of [${calls.map((call) => `() => ${call}`)}]) outcomes.push(await outcome(call))
  return [outcomes, frame.head(20_000).toArray().length]`

test('values that would overflow the heap are refused, and the program goes on', async () => {
  const calls = [
    'frame.toArray()',
    'JSON.stringify(frame)',
    "frame.col('text').toArray()",
    "frame.col('day').toArray()",
    'frame.columns.text',
    "frame.series('text')",
    "frame.unique('text')",
    "frame.value_counts('id')",
    "frame.labelEncode('text')",
    "frame.map('text', (text) => text.toUpperCase())",
    '[...frame]',
    "[...frame.col('text')]",
    'frame.toCSV()',
  ]
  const flags = ['--max-old-space-size=48']
  const [outcomes, rows] = await runProgram(scratch('heap.mjs'), program(calls), { flags })
  const byCall = (list) => Object.fromEntries(calls.map((call, at) => [call, list[at]]))
  expect(byCall(outcomes)).toEqual(byCall(calls.map(() => 'limit')))
  expect(rows).toBe(20_000)
})

test('the memory limit holds for them too', async () => {
  const env = { OCTOPUS_MEMORY_MB: '500' }
  const call = '[1, 2, 3, 4, 5, 6].map(() => frame.toArray())'
  const outcome = await runProgram(scratch('limit.mjs'), program([call]), { env })
  expect(outcome).toEqual([['limit'], 20_000])
})
