export async function open(threads) {
  process.env.POLARS_MAX_THREADS = String(threads)
  const { default: pl } = await import('nodejs-polars')

  function total(series, name) {
    const { variant } = series.dtype
    if (variant === 'Struct')
      return series.struct.fields.flatMap((field) =>
        total(series.struct.field(field), `${name}_${field}`),
      )
    if (variant === 'List') return []
    if (variant === 'Datetime') {
      const seconds = series.cast(pl.Datetime('ms')).cast(pl.Int64).cast(pl.Float64).sum() / 1000
      return [[name, seconds]]
    }
    if (variant !== 'String' && variant !== 'Utf8') return [[name, series.cast(pl.Float64).sum()]]
    let characters = 0
    for (const value of series.toArray()) characters += value?.length ?? 0
    return [[name, characters]]
  }

  return {
    run: (form, scope) => form({ pl, ...scope }),
    readBack: (file) => pl.readCSV(file, { inferSchemaLength: 1000, tryParseDates: true }),
    count: (result) => result.height,
    valuesAt: (table, result, column, positions) =>
      positions.map((at) => table.getColumn(column).get(result.row(at)[0])),
    totals: (result) => ({
      rows: result.height,
      ...Object.fromEntries(result.getColumns().flatMap((series) => total(series, series.name))),
    }),
  }
}
