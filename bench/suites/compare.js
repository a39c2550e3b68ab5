import { scramble } from '../shapes/random.js'
import { loadText } from '../tasks.js'

const COLUMNS = ['region', 'units', 'price']

/** The values follow from the id, so that two files can agree. */
const account = (id, raise = 0) =>
  [
    id,
    `region ${scramble(id) % 50}`,
    scramble(id + 1) % 1000,
    ((scramble(id + 2) % 1e5) + raise) / 100,
  ].join()

const before = { name: 'accounts', header: `id,${COLUMNS}`, row: (index) => account(index) }

/** In another order, with 1% of the rows removed, 1% added and 2% changed. */
const after = {
  name: 'accounts-later',
  header: `id,${COLUMNS}`,
  row(index, rows) {
    const id = (index * 1_000_003) % rows
    return account(id % 100 === 0 ? id + rows : id, id % 50 === 1 ? 25 : 0)
  },
}

const sides = (name) => `t.${name} AS ${name}_before, other.${name} AS ${name}_after`
const marked = (table, side) =>
  `${table}.lazy().select('id', ${COLUMNS.map((name) => `${name}_${side}='${name}'`)}, ${side}=pl.lit(True))`
const change = `pl.when(pl.col('before').is_null()).then(pl.lit('added')).when(pl.col('after').is_null()).then(pl.lit('removed')).otherwise(pl.lit('changed'))`
const differs = COLUMNS.map(
  (name) => `pl.col('${name}_before').ne_missing(pl.col('${name}_after'))`,
)

export default {
  name: 'compare',
  shape: before,
  rows: 10_000_000,
  load: loadText(),
  other: { shape: after, rows: 10_000_000, load: loadText() },
  tasks: [
    // The peers neither look for repeated keys nor order their rows.
    {
      name: 'compare two versions by id',
      target: 1,
      memoryTarget: 1,
      octopus: ({ t, other }) => t.compareWith(other, ['id']),
      duckdb: `SELECT id, CASE WHEN t.id IS NULL THEN 'added' WHEN other.id IS NULL THEN 'removed' ELSE 'changed' END AS change, ${COLUMNS.map(sides)}
        FROM t FULL JOIN other USING (id)
        WHERE ${['id', ...COLUMNS].map((name) => `t.${name} IS DISTINCT FROM other.${name}`).join(' OR ')}`,
      polars: ['in-memory', 'streaming'].map(
        (engine) =>
          `${marked('t', 'before')}.join(${marked('other', 'after')}, on='id', how='full', coalesce=True)` +
          `.filter(pl.col('before').is_null() | pl.col('after').is_null() | ${differs.join(' | ')})` +
          `.select('id', ${change}.alias('change'), ${COLUMNS.map((name) => `'${name}_before', '${name}_after'`)}).collect(engine='${engine}')`,
      ),
    },
  ],
}
