// One engine on one suite, in a process of its own. Prints its times and answers as JSON.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { DATA_FOLDER } from './datasets.js'
import { SUITES } from './suites.js'

const {
  engine: engineName,
  suite: suiteName,
  file,
  lookupFile,
  threads,
  tasks,
  repeats,
} = JSON.parse(process.argv[2])
const suite = SUITES[suiteName]
const engine = await (await import(`./engines/${engineName}.js`)).open(threads)
const exported = join(DATA_FOLDER, `export-${process.pid}.csv`)

async function timed(work) {
  const start = performance.now()
  const result = await work()
  return { result, milliseconds: performance.now() - start }
}

/** The number of rows, and for each column the sum of its numbers, seconds or text lengths. */
async function digest(result) {
  return { rows: await engine.count(result), ...(await engine.totals(result)) }
}

/** What must be the same in every engine. Ties leave the order of other columns open. */
async function answerOf(task, table, result) {
  if (task.kind === 'export')
    return digest(await (engine.loadExport ?? engine.load)(exported, suite))
  if (task.kind === 'group' || task.kind === 'join') return digest(result)
  const rows = await engine.count(result)
  const positions = Array.from({ length: 50 }, (_, step) => Math.floor((step * (rows - 1)) / 49))
  const column = columns.indexOf(task.column ?? task.conditions[0][0])
  const sampled = await engine.rowsAt(table, result, positions)
  return { rows, ...sampled.map((row) => row[column]) }
}

const load = await timed(() => engine.load(file, suite))
const table = load.result
const report = {
  load: { times: [load.milliseconds], megabytes: process.resourceUsage().maxRSS / 1024 },
}
report.load.answer = await digest(table)
const columns = Object.keys(report.load.answer).slice(1)
const lookup = lookupFile && tasks.length > 0 ? await engine.load(lookupFile) : undefined

for (const task of suite.tasks.filter(({ name }) => tasks.includes(name))) {
  const times = []
  for (let round = 1; round <= repeats; round++) {
    const { result, milliseconds } = await timed(() =>
      engine[task.kind](table, task, lookup, exported),
    )
    times.push(milliseconds)
    if (round === repeats)
      report[task.name] = { times, answer: await answerOf(task, table, result) }
    if (task.kind !== 'export') await engine.drop?.(result)
    rmSync(exported, { force: true })
    // Every engine gets a moment to free the last result.
    globalThis.gc()
    await setTimeout(20)
  }
}
console.log(JSON.stringify(report))
