// Octopus, DuckDB and Polars side by side. Exits with 1 if their answers differ.
import { execFileSync, spawnSync } from 'node:child_process'
import { closeSync, openSync, readSync } from 'node:fs'
import os from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { DATA_FOLDER, datasetFile } from './datasets.js'
import { answersAgree, printHeading, printRow } from './report.js'
import { SUITES } from './suites.js'

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    threads: { type: 'string', default: String(os.availableParallelism()) },
    engines: { type: 'string' },
    python: { type: 'string', default: process.env.OCTOPUS_BENCH_PYTHON },
    /** Only the tasks whose name matches this pattern. The load is always measured. */
    only: { type: 'string', default: '' },
    /** Processes that load the file, and runs of each task in the last of them. */
    loads: { type: 'string', default: '3' },
    repeats: { type: 'string', default: '5' },
    /** A task is not repeated once its runs have taken this many seconds. */
    patience: { type: 'string', default: '1.5' },
    /** Multiplies the number of rows. */
    scale: { type: 'string', default: '1' },
    /** Only writes the files, and prints their paths. */
    files: { type: 'boolean' },
    list: { type: 'boolean' },
  },
})

function fail(message) {
  console.error(message)
  process.exit(2)
}

function findPython() {
  const hasPeers = (command) => spawnSync(command, ['-c', 'import duckdb, polars']).status === 0
  if (!options.python) return ['python3', 'python'].find(hasPeers)
  return hasPeers(options.python)
    ? options.python
    : fail(`${options.python} cannot import duckdb and polars.`)
}

const python = findPython()
const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const inNode = [process.execPath, '--expose-gc', here('measure.js')]
const inPython = [python, '-B', here('python/measure.py')]
/** `form` is the field of a task that the engine runs. */
const ENGINES = {
  octopus: { title: 'Octopus', form: 'octopus', command: inNode },
  duckdb: { title: 'DuckDB', form: 'duckdb', command: inPython },
  polars: { title: 'Polars', form: 'polars', command: inPython },
  'duckdb-node': { title: 'DuckDB (Node)', form: 'duckdb', command: inNode },
  'polars-node': { title: 'Polars (Node)', form: 'polarsNode', command: inNode },
}

const engines = (
  options.engines ?? (python ? 'octopus,duckdb,polars' : 'octopus,duckdb-node,polars-node')
)
  .split(',')
  .map((name) => {
    const engine = ENGINES[name] ?? fail(`No engine ${name}. There are: ${Object.keys(ENGINES)}.`)
    if (!engine.command[0]) fail(`${name} needs a Python that has it. Name one with --python.`)
    return { name, ...engine }
  })
const suites = (positionals.length > 0 ? positionals : [...SUITES.keys()]).map(
  (name) => SUITES.get(name) ?? fail(`No suite ${name}. There are: ${[...SUITES.keys()]}.`),
)

const fileOf = ({ shape, rows }) => datasetFile(shape, Math.round(rows * options.scale), python)

/** A system may drop a file from its cache at any time, and the first engine would pay for that. */
function readThrough(file) {
  const descriptor = openSync(file)
  const room = Buffer.allocUnsafe(2 ** 22)
  while (readSync(descriptor, room) > 0);
  closeSync(descriptor)
}

function measure({ name, form, command: [program, ...flags] }, suite, files, tasks, check) {
  const job = {
    engine: name,
    form,
    suite: suite.name,
    ...files,
    out: join(DATA_FOLDER, `out-${process.pid}`),
    load: suite.load,
    otherLoad: suite.other?.load,
    tasks: tasks.filter((task) => task[form]),
    check,
    threads: Number(options.threads),
    repeats: Number(options.repeats),
    patience: options.patience * 1000,
  }
  if (job.tasks.length === 0) delete job.otherFile
  readThrough(job.file)
  return JSON.parse(
    execFileSync(program, [...flags, JSON.stringify(job)], {
      stdio: ['ignore', 'pipe', 'inherit'],
    }),
  )
}

/** Prints the suite's rows, and returns the targets that it missed. The engines take turns. */
async function runSuite(suite) {
  const tasks = suite.tasks.filter((task) => new RegExp(options.only).test(task.name))
  const files = { file: await fileOf(suite) }
  if (suite.other && tasks.length > 0) files.otherFile = await fileOf(suite.other)
  const reports = engines.map(() => [])
  for (let left = Number(options.loads); left > 0; left--) {
    for (const [at, engine] of engines.entries()) {
      if (suite.load[engine.form])
        reports[at].push(measure(engine, suite, files, left === 1 ? tasks : [], left === 1))
    }
  }
  return [suite.load, ...tasks].flatMap((task) => {
    const results = reports.map((runs) => runs.flatMap((run) => run[task.name] ?? []))
    const label = `${suite.name}: ${task.name}`
    if (!answersAgree(label, task, engines, results)) process.exitCode = 1
    return printRow(label, task, results)
  })
}

const possible = suites.filter(({ shape }) => python || !shape.python)
if (options.list) {
  for (const { name, rows, load, tasks } of suites)
    console.log(
      `${name}, ${rows.toLocaleString('en-US')} rows: ${[load, ...tasks].map((task) => task.name).join('; ')}`,
    )
} else if (options.files) {
  for (const suite of possible)
    for (const table of [suite, suite.other ?? []].flat()) console.log(await fileOf(table))
} else {
  console.log(`${os.cpus()[0].model}, ${options.threads} threads, Node ${process.version}\n`)
  printHeading(engines)
  const missed = []
  for (const suite of possible) missed.push(...(await runSuite(suite)))
  if (missed.length > 0) console.log(`\nMissed:\n${missed.join('\n')}`)
  for (const { name } of suites.filter((suite) => !possible.includes(suite)))
    console.log(`Left out ${name}, whose file a Python peer writes.`)
}
