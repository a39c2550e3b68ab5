// Compiled, never run: package.test.js checks it against the published declarations.
import { DataFrame, Octopus, OctopusError, Series } from 'octopus-explorer'
import type { AggSpec, Cell, Column, ReadOptions } from 'octopus-explorer'

const options: ReadOptions = {
  workers: 2,
  types: { zone: 'text' },
  signal: new AbortController().signal,
  onProgress: (share) => share.toFixed(2),
}
const df: DataFrame = await Octopus.read('rides.csv', options)
const paid = df.select(['fare', 'tip']).filter(['fare', 'tip'], (fare, tip) => fare > tip)
paid.with_columns([
  { name: 'share', inputs: ['tip', 'fare'], formula: (tip: number, fare: number) => tip / fare },
  { name: 'total', expr: 'fare + tip' },
])
const hours: Column = paid.col('pickup').to_datetime().extract_hour(0).add(paid.col(-1)).div(2)
const aggs: AggSpec = { share: 'mean', fare: ['sum', 'median'] }
const best = paid.groupBy([hours.name], aggs).sort(['share'], [false]).join(df, 'zone', 'anti')
const written: Promise<void> = best.toCSV('best.csv', { decimals: 4 })
await written

export const text: string = best.toCSV() + df.info().memoryUsage + df.warnings[0]?.line
export const numbers: number[] = [
  df.mean('fare'),
  df.var(0),
  hours.median(),
  (df.columns['fare'] as Float64Array)[0]!,
]
export const frames: DataFrame[] = [
  df.mean(),
  df.normalize('fare', 'tip', { method: 'standard' }).dropOutliers(),
  new DataFrame({ columns: { x: new Float64Array(2) }, rowCount: 2, headers: ['x'] }),
  DataFrame.fromObjects([{ name: 'oak', height: 20 }]),
]
export const cells: (Cell | undefined)[] = [
  ...df.row(0),
  new Series('x', new Int32Array(1), 'i32').get(0),
]
export const isOurs = (error: unknown): boolean =>
  error instanceof OctopusError && error.code === 'column'

// @ts-expect-error: there is no such aggregate
df.groupBy('zone', { fare: 'average' })
// @ts-expect-error: there is no such join
df.join(df, 'zone', 'sideways')
// @ts-expect-error: there is no such method
df.sorted('fare')
