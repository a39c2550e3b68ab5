import { LOOKUP_COLUMNS } from '../suites.js'

const COMPARISONS = { '>': 'gt', '<': 'lt', '=': 'eq' }

export async function open(threads) {
  process.env.POLARS_MAX_THREADS = String(threads)
  const { default: pl } = await import('nodejs-polars')
  return {
    load(file, { dates = [] } = {}) {
      // Told the date columns and their format, Polars is three times as fast as with `dtypes`.
      const parsed = dates.map((name) =>
        pl.col(name).str.strptime(pl.Datetime('ms'), '%Y-%m-%d %H:%M:%S'),
      )
      const options = { inferSchemaLength: 1000 }
      if (file.endsWith('.csv')) return pl.readCSV(file, options).withColumns(...parsed)
      return pl
        .scanJson(file, options)
        .withColumns(...parsed)
        .collectSync()
    },

    /** Polars writes times in a format of its own. */
    loadExport: (file) => pl.readCSV(file, { inferSchemaLength: 1000, tryParseDates: true }),

    filter(frame, { conditions }) {
      const tests = conditions.map(([column, sign, value]) =>
        pl.col(column)[COMPARISONS[sign]](value),
      )
      const mask = frame.select(tests.reduce((all, test) => all.and(test)).alias('i'))
      return pl.DataFrame([mask.getColumn('i').argTrue()])
    },
    sort: (frame, { column }) => frame.select(pl.col(column).argSort().alias('i')),
    group: (frame, { keys, aggregates }) =>
      frame
        .lazy()
        .groupBy(keys, false)
        .agg(...aggregates.map(([op, column]) => pl.col(column)[op]().alias(`${column}_${op}`)))
        .collectSync(),
    join: (frame, { key }, lookup) =>
      frame.join(lookup.select(key, ...LOOKUP_COLUMNS), { on: key, how: 'inner' }),
    export: (frame, _task, _lookup, file) => frame.writeCSV(file),

    rowsAt: (frame, result, positions) => positions.map((at) => frame.row(result.row(at)[0])),
    count: (result) => result.height,
    totals(result) {
      const totals = result.getColumns().map((series) => {
        const { variant } = series.dtype
        if (variant === 'Datetime') {
          return result.select(pl.col(series.name).dt.second().cast(pl.Float64).sum()).row(0)[0]
        }
        if (variant !== 'String' && variant !== 'Utf8') return series.cast(pl.Float64).sum()
        let characters = 0
        for (const value of series.toArray()) characters += value?.length ?? 0
        return characters
      })
      return Object.fromEntries(result.columns.map((name, at) => [name, totals[at]]))
    },
  }
}
