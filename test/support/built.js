import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

/** A bundled entry of this test run, such as `index` or `pool-worker`, for threads and processes. */
export function scriptUrl(name) {
  return pathToFileURL(join(process.env.OCTOPUS_TEST_BUILD, `${name}.js`))
}
