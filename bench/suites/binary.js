import { clicks } from '../shapes/clicks.js'
import { trips } from '../shapes/trips.js'
import { load, write } from '../tasks.js'

const byPolars = (from, extension, method) => ({
  name: `${from.name}-polars`,
  extension,
  from,
  python: `pl.read_csv(source, try_parse_dates=True, infer_schema_length=10000).${method}(out)`,
})

const clicksByDuckDB = {
  name: 'clicks-duckdb',
  extension: 'parquet',
  from: clicks,
  python: 'duckdb.read_csv(source).write_parquet(out)',
}

const parquet = load({
  target: 1.5,
  duckdb: 'FROM read_parquet($file)',
  polars: 'pl.read_parquet(file)',
})

export default [
  {
    name: 'trips-parquet',
    shape: byPolars(trips, 'parquet', 'write_parquet'),
    rows: 7_832_546,
    load: parquet,
    tasks: [write('parquet', 1)],
  },
  {
    name: 'clicks-parquet',
    shape: clicksByDuckDB,
    rows: 1_500_000,
    load: parquet,
    tasks: [write('parquet', 1)],
  },
  {
    name: 'trips-arrow',
    shape: byPolars(trips, 'arrow', 'write_ipc'),
    rows: 7_832_546,
    // A mapped file is not loaded: its pages are read by the first query.
    load: load({ target: 1, polars: 'pl.read_ipc(file, memory_map=False)' }),
  },
  {
    name: 'trips-xlsx',
    shape: byPolars(trips, 'xlsx', 'write_excel'),
    rows: 200_000,
    load: load({ target: 1, polars: "pl.read_excel(file, engine='calamine')" }),
  },
]
