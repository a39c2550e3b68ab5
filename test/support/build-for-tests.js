import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { resolve } from 'node:path'
import { bundleLibrary } from '../../scripts/bundle.js'

/** Builds a private copy of the library for one test run, inside the project so imports resolve. */
export default async function setup() {
  mkdirSync('.cache', { recursive: true })
  const directory = mkdtempSync(resolve('.cache', 'build-'))
  await bundleLibrary(directory)
  process.env.OCTOPUS_TEST_BUILD = directory
  return () => rmSync(directory, { recursive: true, force: true })
}
