// JavaScript drops a surplus argument or a misspelt option, and the call then answers another question.
import { describeValue, isRecord } from './arguments/checks.ts'
import type { CastOptions } from './values/cast-vector.ts'
import { MEASURES } from './compute/measures.ts'
import { isFrame, warn, type Frame } from './state/state.ts'
import type { OutlierOptions } from './verbs/drop-outliers.ts'
import type { NormalizeOptions } from './verbs/normalize.ts'
import type { PivotOptions } from './verbs/pivot.ts'
import type { SplitRowsOptions, TransposeOptions, UnpivotOptions } from './verbs/reshape.ts'
import type { SampleOptions } from './verbs/sample.ts'
import type { ExportOptions } from './verbs/write.ts'

type Verb = (this: never, ...given: never) => unknown

/** The compiler names any option that is left out. */
const namesOf = <Options>(options: Record<keyof Options, 1>): string[] => Object.keys(options)

const EXPORT = namesOf<ExportOptions>({
  format: 1,
  decimals: 1,
  header: 1,
  delimiter: 1,
  escapeFormulas: 1,
  forExcel: 1,
  layout: 1,
  name: 1,
  statements: 1,
  keys: 1,
  dialect: 1,
  formats: 1,
  signal: 1,
  onProgress: 1,
})
const SAMPLE = namesOf<SampleOptions>({ replace: 1, seed: 1, keepOrder: 1 })

/** By verb, what its last argument may hold if that is an object. */
const OPTIONS = new Map<string, readonly string[]>([
  ['cast', namesOf<CastOptions>({ decimal: 1, dayFirst: 1, reading: 1 })],
  ['dropOutliers', namesOf<OutlierOptions>({ fence: 1 })],
  ['normalize', namesOf<NormalizeOptions>({ method: 1 })],
  [
    'pivot',
    namesOf<PivotOptions>({
      rows: 1,
      column: 1,
      value: 1,
      op: 1,
      percent: 1,
      aggregates: 1,
      totals: 1,
      mark: 1,
      order: 1,
    }),
  ],
  ['sample', SAMPLE],
  ['splitRows', namesOf<SplitRowsOptions>({ skipEmpty: 1 })],
  ['transpose', namesOf<TransposeOptions>({ header: 1, name: 1 })],
  ['unpivot', namesOf<UnpivotOptions>({ name: 1, value: 1 })],
  ...['write', 'toCSV', 'toJSON', 'toTXT', 'toHTML', 'toMarkdown'].map(
    (verb) => [verb, EXPORT] as const,
  ),
])

/** Verbs that read only their first argument, though others of the library take columns one by one. */
const TAKE_ONE = new Set([
  ...Object.keys(MEASURES),
  ...'variance std unique nunique value_counts counts ps query unpackJson similarValues'.split(' '),
  ...'trunc floor ceil abs sqrt cbrt square cube'.split(' '),
])

/** The verb, warning of what it is given and does not use. */
export function warningOfUnused(name: string, verb: Verb): Verb {
  if (!OPTIONS.has(name) && !TAKE_ONE.has(name)) return verb
  return function (this: Frame, ...given: unknown[]) {
    const result: unknown = Reflect.apply(verb, this, given)
    for (const unused of unusedOf(name, given)) {
      warn(isFrame(result) ? result : this, 'option', `${name} ${unused}.`)
    }
    return result
  }
}

function unusedOf(verb: string, given: readonly unknown[]): string[] {
  const known = OPTIONS.get(verb)
  if (!known) {
    // As a callback of `map` or `forEach`, a verb is also given a position and the list.
    const isCallback = typeof given[1] === 'number' && Array.isArray(given[2])
    if (given[1] === undefined || isCallback) return []
    return [`takes one argument, so ${describeValue(given[1])} was ignored`]
  }
  const last = given.at(-1)
  return Object.keys(isRecord(last) ? last : {})
    .filter((option) => !known.includes(option))
    .map(
      (option) =>
        `has no option ${JSON.stringify(option)}, so it was ignored. It has: ${known.join(', ')}`,
    )
}
