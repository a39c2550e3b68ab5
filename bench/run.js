// Octopus, DuckDB and Polars side by side. Exits with 1 if their answers differ.
import { execFileSync } from 'node:child_process'
import os from 'node:os'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { datasetFile } from './datasets.js'
import { SUITES } from './suites.js'

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    threads: { type: 'string', default: String(os.availableParallelism()) },
    engines: { type: 'string', default: 'octopus,duckdb,polars' },
    /** Only the tasks whose name matches this pattern. */
    only: { type: 'string', default: '' },
    /** Processes that load the file, and runs of each task in the last of them. */
    loads: { type: 'string', default: '3' },
    repeats: { type: 'string', default: '5' },
    /** Multiplies the number of rows. */
    scale: { type: 'string', default: '1' },
  },
})
const engines = options.engines.split(',')
const threads = Number(options.threads)
const MEASURE = fileURLToPath(new URL('measure.js', import.meta.url))
const TOLERANCE = 1e-9

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

function measure(job) {
  const output = execFileSync(process.execPath, ['--expose-gc', MEASURE, JSON.stringify(job)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  return JSON.parse(output)
}

/** For each engine, the reports of its processes. The engines take turns. */
function runSuite(name, tasks) {
  const { rows, lookupRows } = SUITES[name]
  const file = datasetFile(name, Math.round(rows * options.scale))
  const lookupFile = lookupRows && datasetFile('lookup', lookupRows)
  const job = { suite: name, file, lookupFile, threads, repeats: Number(options.repeats) }
  const reports = engines.map(() => [])
  for (let left = Number(options.loads); left > 0; left--) {
    const wanted = left === 1 ? tasks.map((task) => task.name) : []
    engines.forEach((engine, at) => reports[at].push(measure({ ...job, engine, tasks: wanted })))
  }
  return reports
}

function checkAnswers(label, answers) {
  for (const [at, answer] of answers.entries()) {
    for (const key of Object.keys({ ...answers[0], ...answer })) {
      const [ours, theirs] = [answers[0][key], answer[key]]
      if (ours === theirs || Math.abs(ours - theirs) <= TOLERANCE * Math.abs(ours)) continue
      console.error(`${label}: ${key} is ${ours} in ${engines[0]}, but ${theirs} in ${engines[at]}`)
      process.exitCode = 1
    }
  }
}

function printRow(label, figures, unit, target) {
  const shown = figures.map((figure) => {
    const digits = figure < 100 ? 1 : 0
    return `${figure.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits })} ${unit}`
  })
  const ratio = figures[0] / Math.min(...figures.slice(1))
  const verdict =
    engines.length > 1
      ? [ratio.toFixed(2), `${target ?? ''}${ratio > target ? ' missed' : ''}`]
      : []
  console.log(`| ${[label, ...shown, ...verdict].join(' | ')} |`)
}

console.log(`${os.cpus()[0].model}, ${threads} threads, Node ${process.version}\n`)
const heading = ['Work', ...engines, ...(engines.length > 1 ? ['Ratio', 'Target'] : [])]
console.log(`| ${heading.join(' | ')} |\n|---|${'--:|'.repeat(heading.length - 1)}`)

for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  const suite = SUITES[name]
  const tasks = suite.tasks.filter((task) => new RegExp(options.only).test(task.name))
  const reports = runSuite(name, tasks)
  for (const task of [{ name: 'load', target: suite.target }, ...tasks]) {
    const results = reports.map((runs) => runs.flatMap((run) => run[task.name] ?? []))
    const label = `${name}: ${task.name}`
    checkAnswers(
      label,
      results.map((runs) => runs[0].answer),
    )
    printRow(
      label,
      results.map((runs) => median(runs.flatMap(({ times }) => times))),
      'ms',
      task.target,
    )
    if (task.name !== 'load') continue
    const peaks = results.map((runs) => median(runs.map(({ megabytes }) => megabytes)))
    printRow(`${name}: peak memory of the load`, peaks, 'MB', suite.memoryTarget)
  }
}
