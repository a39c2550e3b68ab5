// Installs the rivals into this folder if they are not here yet.
import { execSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const folder = fileURLToPath(new URL('.', import.meta.url))
const npm = (command) =>
  execSync(`npm ${command} --no-audit --no-fund --loglevel=error`, {
    cwd: folder,
    stdio: 'inherit',
  })
const { dependencies } = JSON.parse(readFileSync(`${folder}package.json`))

if (!Object.keys(dependencies).every((name) => existsSync(`${folder}node_modules/${name}`)))
  npm('ci')

// On Node 20 npm leaves out Polars's binary, which asks for a newer Node but runs all the same.
const suffix = { linux: '-gnu', win32: '-msvc' }[process.platform] ?? ''
const binary = `nodejs-polars-${process.platform}-${process.arch}${suffix}`
if (!existsSync(`${folder}node_modules/${binary}`)) {
  const archive = execSync(`npm pack --silent ${binary}@${dependencies['nodejs-polars']}`, {
    cwd: `${folder}node_modules`,
  })
  mkdirSync(`${folder}node_modules/${binary}`)
  execSync(`tar -xzf ${String(archive).trim()} -C ${binary} --strip-components=1`, {
    cwd: `${folder}node_modules`,
  })
}
