// Runs the tests that need a real Trino. Arguments choose among the files, and `--built` uses the
// app as it was last built. `--serve` only keeps a cluster up: with TRINO_CLUSTER set to the folder
// that it prints, the tests use that one.
import { execSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { startCluster } from '../test/support/trino/cluster.js'
import { runningCluster } from '../test/support/trino/running.js'

const given = process.argv.slice(2)
const chosen = given.filter((argument) => !argument.startsWith('--'))
const stopped = Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)))
const own = process.env.TRINO_CLUSTER ? undefined : await startCluster()
if (own) process.env.TRINO_CLUSTER = own.folder
process.env.NODE_EXTRA_CA_CERTS = runningCluster().certificate

function filesIn(folder, pattern) {
  const paths = existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : []
  const isChosen = (path) => chosen.length === 0 || chosen.some((part) => path.includes(part))
  return paths.filter((path) => pattern.test(path) && isChosen(path))
}

async function run(command, files) {
  if (files.length === 0) return
  const [status] = await once(spawn('npx', [...command, ...files], { stdio: 'inherit' }), 'exit')
  if (status !== 0) process.exitCode = 1
}

try {
  if (given.includes('--serve')) {
    console.log(`TRINO_CLUSTER=${process.env.TRINO_CLUSTER}, on port ${runningCluster().port}`)
    await stopped
  } else {
    const vitest = ['vitest', 'run', '--config', 'vitest.trino.config.js']
    await run(vitest, filesIn('test/trino', /\.test\.js$/))
    const specs = filesIn('e2e/trino', /\.spec\.js$/)
    if (specs.length > 0 && own && !given.includes('--built'))
      execSync('npm run -s build', { stdio: 'inherit' })
    await run(['playwright', 'test'], specs)
    // It ends the worker, so it comes last, and spares a cluster that others may be using.
    if (own) await run(vitest, filesIn('test/trino', /\.last\.js$/))
  }
} finally {
  await own?.stop()
}
