// One Node engine on one suite, in a process of its own. Prints its times and answers as JSON.
// python/measure.py does the same for the Python peers.
import { rmSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { peakMegabytes, resetPeak } from './peak.js'
import { SUITES } from './suites.js'

const job = JSON.parse(process.argv[2])
const suite = SUITES.get(job.suite)
const engine = await (await import(`./engines/${job.engine}.js`)).open(job.threads)

async function timed(task, scope, name) {
  resetPeak()
  const start = performance.now()
  const result = await engine.run(task[job.form], scope, name)
  return { result, milliseconds: performance.now() - start, megabytes: peakMegabytes() }
}

async function answerOf(task, scope, result) {
  if (task.writes) return engine.totals(await engine.readBack(scope.out))
  if (!task.probe) return engine.totals(result)
  const rows = await engine.count(result)
  const positions = Array.from({ length: rows && 50 }, (_, step) =>
    Math.floor((step * (rows - 1)) / 49),
  )
  return { rows, ...(await engine.valuesAt(scope.t, result, task.probe, [...new Set(positions)])) }
}

async function measure(task, scope, name, repeats) {
  const out = `${job.out}.${task.writes}`
  const times = []
  for (let spent = 0; ;) {
    const { result, milliseconds, megabytes } = await timed(task, { ...scope, out }, name)
    times.push(milliseconds)
    spent += milliseconds
    const last = times.length >= repeats || spent > job.patience
    const answer = last && job.check ? await answerOf(task, { ...scope, out }, result) : undefined
    rmSync(out, { force: true })
    if (last) return { result, report: { times, megabytes, answer } }
    await release()
  }
}

/** Every engine gets a moment to free the last result. */
async function release() {
  await engine.drop?.()
  globalThis.gc()
  await setTimeout(20)
}

const { result: t, report } = await measure(suite.load, { file: job.file }, 't', 1)
const reports = { [suite.load.name]: report }
const other =
  job.otherFile && (await engine.run(suite.other.load[job.form], { file: job.otherFile }, 'other'))
for (const { name } of job.tasks) {
  await release()
  const task = suite.tasks.find((each) => each.name === name)
  reports[name] = (await measure(task, { t, other, file: job.file }, 'result', job.repeats)).report
}
console.log(JSON.stringify(reports))
