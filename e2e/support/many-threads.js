// The engine's main job, as a program of its own: many-threads.js CSV PARENT THREADS. It prints JSON.
import { createHash } from 'node:crypto'
import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'

const [csv, parent, threads] = process.argv.slice(2)
const folder = join(parent, threads)
mkdirSync(folder, { recursive: true })
const workers = Number(threads)
const counts = { started: 0, ended: 0, failures: [] }
process.on('worker', (worker) => {
  counts.started++
  worker.on('error', (error) => counts.failures.push(error.message))
  worker.on('exit', () => counts.ended++)
})
const { Octopus } = await import('../../dist/index.js')
const hash = (content) => createHash('sha256').update(content).digest('hex')

async function job() {
  const trips = await Octopus.read(csv, { workers })
  const wide = trips.head(600_000).with_columns([
    { name: 'rate', expr: 'tip / fare' },
    { name: 'label', expr: "concat(zone, ' ', payment)" },
  ])
  const sorted = wide.query('miles > 1').sort('total', false)
  const zones = sorted.groupBy('label', [{ op: 'sum', column: 'total', name: 'takings' }])
  const joined = sorted.join(zones, 'label')
  const out = join(folder, 'joined.csv')
  await joined.head(100_000).write(out)
  const answers = {
    rows: joined.rowCount,
    zones: hash(zones.toCSV()),
    csv: hash(readFileSync(out)),
  }
  for (const format of [
    'tsv',
    'csv.gz',
    'json',
    'jsonl',
    'parquet',
    'arrow',
    'xlsx',
    'html',
    'md',
  ]) {
    const path = join(folder, `part.${format}`)
    await joined.head(format === 'jsonl' ? 20_000 : 2000).write(path)
    answers[format] = ['html', 'md'].includes(format)
      ? hash(readFileSync(path))
      : hash((await Octopus.read(path, { workers })).toCSV())
  }
  return answers
}

/** How many more WebAssembly memories the process can have, up to a thousand. */
function spareMemories() {
  const memories = []
  try {
    while (memories.length < 1000) memories.push(new WebAssembly.Memory({ initial: 1 }))
  } catch {
    // That was the last.
  }
  return memories.length
}

const answers = await job()
const spare = spareMemories()
while (counts.started - counts.ended > 3) await setTimeout(100)
console.log(JSON.stringify({ answers, ...counts, spare, idleBytes: process.memoryUsage.rss() }))
