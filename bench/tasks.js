// The usual pieces of work, each in the form that every engine needs.
//
// A task is `{ name, target?, memoryTarget?, octopus, duckdb?, polars?, polarsNode? }`. An engine
// without a form sits it out. `t` is the loaded table, `other` the suite's second table, `file` the
// path of the first, and `out` a path to write to.
//   octopus      ({ Octopus, t, other, file, out, workers }) => a frame
//   duckdb       SQL over t and other, with $file and $out
//   polars       a Python expression over pl, t, other, file and out; of a list of them, the fastest counts
//   polarsNode   ({ pl, t, other, file, out }) => a frame
// The answer is the result's row count and a total of each column, but for those in `unchecked`. With
// `writes: EXTENSION` the written file is read back for it. With `probe: COLUMN` the peers give row
// numbers in a column `i`, and that column's values are compared at 50 places.
// A target is the most that our figure may be of the better peer's.
const python = JSON.stringify

/**
 * `dates` gives Polars the format of each date column, and `polars` and `duckdb` are more arguments for
 * their readers. Octopus is told nothing.
 */
export function loadText({ json = false, dates = {}, polars = '', duckdb = '', ...rest } = {}) {
  const parsed = Object.entries(dates).map(
    ([name, format]) => `pl.col(${python(name)}).str.to_datetime(${python(format)})`,
  )
  return load({
    duckdb: `FROM ${json ? 'read_json' : 'read_csv'}($file${duckdb && `, ${duckdb}`})`,
    polars: `pl.${json ? 'scan_ndjson' : 'scan_csv'}(file, infer_schema_length=1000, ${polars}).with_columns(${parsed}).collect(engine='streaming')`,
    polarsNode: polars
      ? undefined
      : ({ pl, file }) => {
          const times = Object.entries(dates).map(([name, format]) =>
            pl.col(name).str.strptime(pl.Datetime('ms'), format),
          )
          const options = { inferSchemaLength: 1000 }
          if (!json) return pl.readCSV(file, options).withColumns(...times)
          return pl
            .scanJson(file, options)
            .withColumns(...times)
            .collectSync()
        },
    ...rest,
  })
}

export const load = (forms) => ({
  name: 'load',
  octopus: ({ Octopus, file, workers }) => Octopus.read(file, { workers }),
  ...forms,
})

const COMPARISONS = { '>': 'gt', '<': 'lt', '=': 'eq' }

/** Each condition is `[column, sign, value]`. */
export function filter(name, conditions, target) {
  const formula = conditions
    .map(
      ([column, sign, value]) =>
        `${column} ${sign} ${typeof value === 'string' ? `'${value}'` : value}`,
    )
    .join(' and ')
  const tests = conditions.map(
    ([column, sign, value]) => `pl.col('${column}').${COMPARISONS[sign]}(${python(value)})`,
  )
  return {
    ...filterBy(name, { probe: conditions[0][0], formula, polars: tests.join(' & ') }, target),
    polarsNode({ pl, t }) {
      const masks = conditions.map(([column, sign, value]) =>
        pl.col(column)[COMPARISONS[sign]](pl.lit(value)),
      )
      const mask = t.select(masks.reduce((all, test) => all.and(test)).alias('i'))
      return pl.DataFrame([mask.getColumn('i').argTrue()])
    },
  }
}

export const filterBy = (name, { probe, formula, sql = formula, polars }, target) => ({
  name,
  target,
  probe,
  octopus: ({ t }) => t.query(formula),
  duckdb: `SELECT rowid AS i FROM t WHERE ${sql}`,
  polars: `t.lazy().with_row_index('i').filter(${polars}).select('i').collect(engine='streaming')`,
})

/** One new column. */
export const compute = (name, { formula, sql = formula, polars }, target) => ({
  name,
  target,
  octopus: ({ t }) =>
    t
      .copy()
      .with_columns([{ name: 'x', expr: formula }])
      .select(['x']),
  duckdb: `SELECT ${sql} AS x FROM t`,
  polars: `t.lazy().select(x=${polars}).collect(engine='streaming')`,
})

export const sort = (column, target) => ({
  name: `sort by ${column}`,
  target,
  probe: column,
  octopus: ({ t }) => t.sort(column),
  duckdb: `SELECT rowid AS i FROM t ORDER BY ${column}`,
  polars: `t.select(i=pl.col('${column}').arg_sort())`,
  polarsNode: ({ pl, t }) => t.select(pl.col(column).argSort().alias('i')),
})

const SQL_AGGREGATES = { mean: 'avg(', std: 'stddev_samp(', nunique: 'count(DISTINCT ' }

/** Each aggregate is `'op column'`. */
export function group(name, keys, aggregates, target) {
  const parts = aggregates
    .map((text) => text.split(' '))
    .map(([op, column]) => ({ op, column, name: `${column}_${op}` }))
  const sql = parts.map(
    ({ op, column, name }) => `${SQL_AGGREGATES[op] ?? `${op}(`}${column}) AS ${name}`,
  )
  const polars = parts.map(
    ({ op, column, name }) => `${name}=pl.col('${column}').${op.replace('nunique', 'n_unique')}()`,
  )
  return {
    name,
    target,
    octopus: ({ t }) => t.groupBy(keys, parts),
    duckdb: `SELECT ${keys}, ${sql} FROM t GROUP BY ${keys}`,
    polars: ['in-memory', 'streaming'].map(
      (engine) => `t.lazy().group_by(${python(keys)}).agg(${polars}).collect(engine='${engine}')`,
    ),
    polarsNode: ({ pl, t }) =>
      t
        .lazy()
        .groupBy(keys, false)
        .agg(
          ...parts.map(({ op, column, name }) =>
            pl.col(column)[op.replace('nunique', 'nUnique')]().alias(name),
          ),
        )
        .collectSync(),
  }
}

/** An inner join that takes `columns` from the other table. */
export const join = (name, key, columns, target) => ({
  name,
  target,
  octopus: ({ t, other }) => t.join(other.select([key, ...columns]), key, 'inner'),
  duckdb: `SELECT t.*, ${columns} FROM t JOIN other USING (${key})`,
  polars: ['in-memory', 'streaming'].map(
    (engine) =>
      `t.lazy().join(other.lazy().select(${python([key, ...columns])}), on='${key}').collect(engine='${engine}')`,
  ),
  polarsNode: ({ t, other }) => t.join(other.select(key, ...columns), { on: key, how: 'inner' }),
})

/** A row for each of `columns`, beside those that are `kept`. */
export const unpivot = (kept, columns, targets) => ({
  name: `unpivot ${columns.length} columns`,
  ...targets,
  octopus: ({ t }) => t.select([...kept, ...columns]).unpivot(columns),
  duckdb: `FROM (SELECT ${kept}, ${columns} FROM t) UNPIVOT INCLUDE NULLS (value FOR name IN (${columns}))`,
  polars: ['in-memory', 'streaming'].map(
    (engine) =>
      `t.lazy().unpivot(${python(columns)}, index=${python(kept)}, variable_name='name').collect(engine='${engine}')`,
  ),
})

const WRITERS = {
  csv: {
    name: 'CSV',
    duckdb: 'HEADER',
    polars: 't.write_csv(out)',
    polarsNode: ({ t, out }) => t.writeCSV(out),
  },
  jsonl: { name: 'JSON Lines', duckdb: 'FORMAT json', polars: 't.write_ndjson(out)' },
  parquet: {
    name: 'Parquet',
    duckdb: 'FORMAT parquet',
    polars: ['t.write_parquet(out)', "t.write_parquet(out, compression='snappy')"],
  },
}

export function write(extension, target) {
  const { name, duckdb, ...forms } = WRITERS[extension]
  return {
    name: `write ${name}`,
    target,
    writes: extension,
    octopus: ({ t, out }) => t.write(out),
    duckdb: `COPY t TO $out (${duckdb})`,
    ...forms,
  }
}
