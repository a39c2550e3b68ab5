// Every file in suites/ exports suites: `{ name, shape, rows, load, other?, tasks? }`.
// `load` is a task that runs first in a fresh process, and `other` is `{ shape, rows, load }`.
import { readdirSync } from 'node:fs'

const folder = new URL('suites/', import.meta.url)
const modules = await Promise.all(
  readdirSync(folder)
    .sort()
    .map((name) => import(new URL(name, folder))),
)

export const SUITES = new Map(
  modules.flatMap((module) => module.default).map((suite) => [suite.name, { tasks: [], ...suite }]),
)
