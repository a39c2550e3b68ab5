import { random, upTo } from '../shapes/random.js'
import { loadText } from '../tasks.js'

/** Interleaved series. `time` is distinct in every row and in no order. */
const readings = {
  name: 'readings',
  header: 'sensor,site,time,price,score',
  row: (index, rows) =>
    [
      upTo(rows / 100),
      `site ${upTo(100)}`,
      (index * 7919) % rows,
      upTo(1e5) / 100,
      random(),
    ].join(),
}

const ENGINES = ['in-memory', 'streaming']

/** One new column. */
const windowed = (name, spec, sql, polars) => ({
  name,
  target: 1,
  memoryTarget: 1,
  octopus: ({ t }) => t.withWindow([{ name: 'x', ...spec }]).select(['x']),
  duckdb: `SELECT ${sql} AS x FROM t`,
  polars: ENGINES.map((engine) => `t.lazy().select(x=${polars}).collect(engine='${engine}')`),
})

const rank = (column, by) =>
  windowed(
    `rank of ${column} by ${by}`,
    { op: 'rank', by: [by], order: [column] },
    `rank() OVER (PARTITION BY ${by} ORDER BY ${column})`,
    `pl.col('${column}').rank('min').over('${by}')`,
  )

/** Without `order` the rows count as they come. */
const along = (name, spec, sql, polars, { by, order }) =>
  windowed(
    `${name} ${spec.column} by ${by}${order ? `, in order of ${order}` : ''}`,
    { ...spec, by: [by], order },
    sql(`PARTITION BY ${by} ORDER BY ${order ?? 'rowid'}`),
    `pl.col('${spec.column}').${polars}.over('${by}'${order ? `, order_by='${order}'` : ''})`,
  )

const previous = (column, layout) =>
  along(
    'previous',
    { op: 'previous', column },
    (over) => `lag(${column}) OVER (${over})`,
    'shift()',
    layout,
  )

const movingMean = (column, layout) =>
  along(
    'moving mean of',
    { op: 'movingMean', column, size: 7 },
    (over) => `avg(${column}) OVER (${over} ROWS 6 PRECEDING)`,
    'rolling_mean(7, min_samples=1)',
    layout,
  )

/** The peers give only the values, which is less than the whole rows that Octopus picks. */
const topThree = (column) => ({
  name: `top 3 of ${column} by sensor`,
  target: 1,
  memoryTarget: 1,
  octopus: ({ t }) =>
    t
      .topRows(3, { by: ['sensor'], order: [{ column, descending: true }] })
      .select(['sensor', column]),
  duckdb: `SELECT sensor, unnest(max(${column}, 3)) AS ${column} FROM t GROUP BY sensor`,
  polars: ENGINES.map(
    (engine) =>
      `t.lazy().group_by('sensor').agg(pl.col('${column}').top_k(3)).explode('${column}').collect(engine='${engine}')`,
  ),
})

export default {
  name: 'windows',
  shape: readings,
  rows: 10_000_000,
  load: loadText(),
  tasks: [
    rank('price', 'sensor'),
    rank('score', 'site'),
    previous('price', { by: 'sensor' }),
    previous('score', { by: 'site' }),
    previous('price', { by: 'sensor', order: 'time' }),
    movingMean('price', { by: 'sensor', order: 'time' }),
    movingMean('score', { by: 'site' }),
    topThree('price'),
    topThree('score'),
  ],
}
