// Each entry draws one call of a verb, with the same in SQL over the table `t`, or gives nothing if
// the table lacks the columns for it. `of(...types)` lists columns, and `fresh` is an unused name.

const ordered = (columns, rest = '') => `SELECT ${columns} FROM t ${rest} ORDER BY t.rowid`
const replaced = (column, value) => ordered(`* REPLACE (${value} AS ${column})`)
const some = (pick, names) => [...new Set([pick(names), pick(names)])]
/** Gives the verb one column of these types. */
const onColumn = (types, draw) => (context) => {
  const column = context.pick(context.of(...types))
  return column && draw(column, context)
}

function numberFormula({ pick, of }, depth) {
  const [number, text, date] = ['number', 'text', 'date'].map((type) => pick(of(type)))
  const leaves = [
    ['2', '2e0'],
    ['0', '0e0'],
  ]
  if (number) leaves.push([number, number], [number, number], [number, number])
  if (text) leaves.push([`length(${text})`, `length(${text})::DOUBLE`])
  if (date) leaves.push([`year(${date})`, `year(${date})::DOUBLE`])
  if (depth === 0) return pick(leaves)
  const [[a, x], [b, y]] = [0, 1].map(() => numberFormula({ pick, of }, depth - 1))
  const [test, sqlTest] = condition({ pick, of }, depth - 1)
  return pick([
    ...['+', '-', '*'].map((op) => [`(${a} ${op} ${b})`, `(${x} ${op} ${y})`]),
    [`(${a} / ${b})`, `(${x} / nullif(${y}, 0))`],
    [`abs(${a})`, `abs(${x})`],
    [`coalesce(${a}, ${b})`, `coalesce(${x}, ${y})`],
    [`if(${test}, ${a}, ${b})`, `if(${sqlTest}, ${x}, ${y})`],
  ])
}

function condition({ pick, of }, depth) {
  const [[a, x], [b, y]] = [0, 1].map(() => numberFormula({ pick, of }, 0))
  const [any, text, truth] = [pick(of()), pick(of('text')), pick(of('boolean'))]
  const op = pick(['=', '!=', '<', '>='])
  const leaves = [
    [`${a} ${op} ${b}`, `${x} ${op} ${y}`],
    [`isnull(${any})`, `${any} IS NULL`],
  ]
  if (text)
    leaves.push(...[`${text} ${op} 'ab'`, `${text} in ('a', 'é', '')`].map((both) => [both, both]))
  if (truth) leaves.push([truth, truth])
  if (depth === 0) return pick(leaves)
  const [[p, v], [q, w]] = [0, 1].map(() => condition({ pick, of }, depth - 1))
  return pick([
    ...['and', 'or'].map((word) => [`(${p} ${word} ${q})`, `(${v} ${word} ${w})`]),
    [`(not (${p}))`, `(NOT (${v}))`],
  ])
}

const AGGREGATES = {
  size: () => 'count(*)',
  count: (c) => `count(${c})`,
  nunique: (c) => `count(DISTINCT ${c})`,
  min: (c) => `min(${c})`,
  max: (c) => `max(${c})`,
  first: (c) => `any_value(${c} ORDER BY rowid)`,
  last: (c) => `any_value(${c} ORDER BY rowid DESC)`,
}
const NUMBER_AGGREGATES = {
  ...AGGREGATES,
  sum: (c) => `sum(${c})`,
  mean: (c) => `avg(${c})`,
  median: (c) => `median(${c})`,
  std: (c) => `stddev_samp(${c})`,
  var: (c) => `var_samp(${c})`,
}

const group = (types, aggregates) =>
  onColumn(types, (column, { pick, of, fresh }) => {
    const keys = some(pick, of())
    const ops = some(pick, Object.keys(aggregates))
    return {
      run: (df) =>
        df.groupBy(
          keys,
          ops.map((op) => ({ op, column, name: `${fresh}_${op}` })),
        ),
      sql: `SELECT ${keys}, ${ops.map((op) => aggregates[op](column))} FROM t GROUP BY ${keys} ORDER BY min(rowid)`,
    }
  })

export const VERBS = {
  query(context) {
    const [formula, sql] = condition(context, context.pick([0, 1, 2]))
    return { run: (df) => df.query(formula), sql: ordered('*', `WHERE ${sql}`) }
  },
  expr(context) {
    const [expr, sql] = context.pick([numberFormula, numberFormula, condition])(context, 2)
    return {
      run: (df) => df.with_columns([{ name: context.fresh, expr }]),
      sql: ordered(`*, ${sql}`),
    }
  },
  callback: onColumn(['number'], (c, { fresh }) => ({
    run: (df) => df.with_columns([{ name: fresh, inputs: [c], formula: (x) => 1 - x / 4 }]),
    sql: ordered(`*, 1 - ${c} / 4`),
  })),
  filter: onColumn(['number'], (c) => ({
    run: (df) => df.filter([c], (x) => x <= 1),
    sql: ordered('*', `WHERE ${c} <= 1`),
  })),
  where: onColumn(['text'], (c) => ({
    run: (df) => df.where('a', c, '>'),
    sql: ordered('*', `WHERE ${c} > 'a'`),
  })),
  removeAll: onColumn(['number'], (c) => ({
    run: (df) => df.removeAll(0, c),
    sql: ordered('*', `WHERE ${c} IS DISTINCT FROM 0`),
  })),
  str_contains: onColumn(['text'], (c) => ({
    run: (df) => df.str_contains(c, 'B|É|2$'),
    sql: ordered('*', `WHERE regexp_matches(${c}, 'B|É|2$', 'i')`),
  })),
  sort({ pick, of }) {
    const keys = some(pick, of())
    const rising = keys.map(() => pick([true, false]))
    const order = keys.map((key, i) => `${key} ${rising[i] ? 'ASC' : 'DESC'} NULLS LAST`)
    return { run: (df) => df.sort(keys, rising), sql: `FROM t ORDER BY ${order}, rowid` }
  },
  slice: () => ({
    run: (df) => df.slice(2, -1),
    sql: ordered('*', 'WHERE rowid >= 2 AND rowid < (SELECT count(*) - 1 FROM t)'),
  }),
  reverse: () => ({ run: (df) => df.reverse(), sql: 'FROM t ORDER BY rowid DESC' }),
  select({ pick, of }) {
    const names = [...new Set([...some(pick, of()), ...some(pick, of())])]
    return { run: (df) => df.select(names), sql: ordered(names) }
  },
  distinct({ pick, of }) {
    const keys = some(pick, of())
    return {
      run: (df) => df.distinct(keys),
      sql: ordered('*', `WHERE rowid IN (SELECT min(rowid) FROM t GROUP BY ${keys})`),
    }
  },
  dropNA: () => ({ run: (df) => df.dropNA(), sql: ordered('*', 'WHERE COLUMNS(*) IS NOT NULL') }),
  fillNA: onColumn(['number', 'text'], (c) => ({
    run: (df) => df.fillNA(7, c),
    sql: replaced(c, `coalesce(${c}, '7')`),
  })),
  fillDown: onColumn([], (c) => ({
    run: (df) => df.fillDown(c),
    sql: replaced(c, `last_value(${c} IGNORE NULLS) OVER (ORDER BY rowid)`),
  })),
  cumsum: onColumn(['number'], (c, { fresh }) => ({
    run: (df) => df.cumsum(c, fresh),
    sql: ordered(`*, sum(${c}) OVER (ORDER BY rowid)`),
  })),
  divide: onColumn(['number'], (c, { pick, of }) => {
    const by = pick(of('number'))
    return {
      run: (df) => df.col(c).div(df.col(by)).frame,
      sql: replaced(c, `${c} / nullif(${by}, 0)`),
    }
  }),
  round: onColumn(['number'], (c, { pick }) => {
    const op = pick(['round', 'floor', 'ceil', 'trunc', 'abs', 'cbrt'])
    return { run: (df) => df[op](c), sql: replaced(c, `${op}(${c})`) }
  }),
  normalize: onColumn(['number'], (c) => ({
    run: (df) => df.normalize(c),
    sql: replaced(
      c,
      `(${c} - min(${c}) OVER ()) / coalesce(nullif(max(${c}) OVER () - min(${c}) OVER (), 0), 1)`,
    ),
  })),
  hour: onColumn(
    ['date'],
    (c, { of }) =>
      !of().includes(`${c}_hour`) && {
        run: (df) => df.col(c).extract_hour(-5400).frame,
        sql: ordered(`*, hour(${c} - INTERVAL 90 MINUTE)`),
      },
  ),
  labelEncode: onColumn([], (c) => ({
    run: (df) => df.labelEncode(c),
    sql: `SELECT t.* REPLACE (id AS ${c}) FROM t LEFT JOIN
      (SELECT ${c} AS label, rank() OVER (ORDER BY min(rowid)) - 1 AS id FROM t WHERE ${c} IS NOT NULL GROUP BY ${c})
      ON label = ${c} ORDER BY t.rowid`,
  })),
  counts: onColumn([], (c, { fresh }) => ({
    run: (df) => df.counts(c).rename(1, fresh),
    sql: `SELECT ${c}, count(*) FROM t GROUP BY ${c} ORDER BY count(*) DESC, min(rowid)`,
  })),
  groupNumbers: group(['number'], NUMBER_AGGREGATES),
  groupOthers: group(['text', 'date', 'boolean'], AGGREGATES),
  concat: () => ({
    run: (df) => df.concat(df.reverse()),
    sql: 'SELECT * EXCLUDE (at_row) FROM (SELECT *, rowid AS at_row FROM t UNION ALL SELECT *, 9999 - rowid FROM t) ORDER BY at_row',
  }),
  join: onColumn([], (left, { pick, of, fresh, other }) => {
    const right = other.headers.find((name) => of(other.types[name]).includes(left))
    const carried = pick(other.headers.filter((name) => name !== right))
    const how = pick(['inner', 'left', 'right', 'outer'])
    return {
      run: (df) => df.join(other.select(right, carried).rename(1, fresh), { left, right }, how),
      sql: `SELECT t.* REPLACE (coalesce(t.${left}, other.${right}) AS ${left}), other.${carried}
        FROM t ${how.replace('outer', 'full')} JOIN other ON t.${left} = other.${right} ORDER BY t.rowid, other.rowid`,
    }
  }),
  clone: () => ({ run: (df) => df.clone(), sql: ordered('*') }),
}
