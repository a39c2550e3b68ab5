import { spawnSync } from 'node:child_process'
import { existsSync, rmSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'

export const TRINO_VERSION = '434'

const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'octopus-tests')

/** The folder that holds Trino and its Java. The first call installs them from conda-forge. */
export function installTrino() {
  const prefix = join(cache, `trino-${TRINO_VERSION}`)
  const complete = join(prefix, 'complete')
  if (existsSync(complete)) return prefix
  console.log(`Installing Trino ${TRINO_VERSION} and Java into ${prefix} (1.4 GB).`)
  rmSync(prefix, { recursive: true, force: true })
  const from = ['--override-channels', '--channel', 'conda-forge', `trino-server=${TRINO_VERSION}`]
  const { error, status } = spawnSync(
    'micromamba',
    ['create', '--yes', '--quiet', '--prefix', prefix, ...from],
    { stdio: 'inherit' },
  )
  if (error?.code === 'ENOENT') {
    throw new Error('The tests of Trino need micromamba, to install it. Put that on the PATH.')
  }
  if (status !== 0) throw error ?? new Error('micromamba could not install Trino.')
  writeFileSync(complete, '')
  return prefix
}
