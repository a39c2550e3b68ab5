// A recipe on a file that the memory limit keeps from being held. Octopus runs as the command, so its
// time includes starting Node.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { noteChildPeak } from '../peak.js'
import { trips } from '../shapes/trips.js'

const COMMAND = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))
const PRINT_PEAK = `process.on('exit', () => require('node:fs').writeSync(1, String(process.resourceUsage().maxRSS)))`
const ZONES = 265

const steps = [
  {
    kind: 'filter',
    match: 'all',
    conditions: [{ operator: 'formula', formula: 'fare_amount > 5 and trip_distance < 20' }],
  },
  { kind: 'addColumn', name: 'paid', formula: 'fare_amount + tip_amount' },
  { kind: 'join', other: 'zones', how: 'inner', keys: [{ left: 'PULocationID', right: 'zone' }] },
  {
    kind: 'group',
    keys: [{ column: 'borough' }, { column: 'payment_type' }],
    aggregates: [
      { op: 'size', name: 'trips' },
      { op: 'sum', column: 'paid', name: 'paid' },
      { op: 'mean', column: 'trip_distance', name: 'distance' },
    ],
  },
].map((step, index) => ({ id: `${index}`, enabled: true, ...step }))

/** Writes the recipe and its lookup table into a folder, and returns the recipe's path. */
export function writeRecipe(folder, file) {
  const zones = Array.from({ length: ZONES }, (_, at) => `${at + 1},borough ${(at + 1) % 7}\n`)
  writeFileSync(join(folder, 'zones.csv'), `zone,borough\n${zones.join('')}`)
  const others = [{ id: 'zones', file: 'zones.csv', overrides: {}, steps: [] }]
  const recipe = { format: 'octopus-recipe', version: 2, file, overrides: {}, steps, others }
  writeFileSync(join(folder, 'trips.octopus'), JSON.stringify(recipe))
  return join(folder, 'trips.octopus')
}

async function runCommand({ Octopus, file, workers }) {
  const folder = mkdtempSync(join(tmpdir(), 'octopus-bench-'))
  try {
    const out = join(folder, 'out.csv')
    const words = ['run', writeRecipe(folder, file), '-o', out, '--threads', `${workers}`]
    const env = { ...process.env, OCTOPUS_MEMORY_MB: '400' }
    const probe = join(folder, 'peak.cjs')
    writeFileSync(probe, PRINT_PEAK)
    const peak = execFileSync(process.execPath, ['--require', probe, COMMAND, ...words], { env })
    noteChildPeak(Number(peak) / 1024)
    return await Octopus.read(out)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

export default {
  name: 'trips-batches',
  shape: trips,
  rows: 7_832_546,
  load: {
    name: 'filter, formula, join and group in 400 MB',
    target: 1,
    octopus: runCommand,
    duckdb: `SELECT borough, payment_type, count(*) AS trips, sum(fare_amount + tip_amount) AS paid, avg(trip_distance) AS distance
      FROM read_csv($file) JOIN (SELECT range AS zone, 'borough ' || range % 7 AS borough FROM range(1, ${ZONES + 1})) ON PULocationID = zone
      WHERE fare_amount > 5 AND trip_distance < 20 GROUP BY ALL`,
    polars: `pl.scan_csv(file, infer_schema_length=1000)
      .filter(pl.col('fare_amount') > 5, pl.col('trip_distance') < 20)
      .join(pl.LazyFrame({'zone': range(1, ${ZONES + 1})}).with_columns(borough=pl.format('borough {}', pl.col('zone') % 7)), left_on='PULocationID', right_on='zone')
      .group_by('borough', 'payment_type')
      .agg(trips=pl.len(), paid=(pl.col('fare_amount') + pl.col('tip_amount')).sum(), distance=pl.col('trip_distance').mean())
      .collect(engine='streaming')`,
  },
}
