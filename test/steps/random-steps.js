import { DATE_READINGS } from '../../src-engine/columns/date-readings.ts'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { originOf } from '../../src-engine/steps/parts/row-origin.ts'
import { plainOf } from '../support/tables.js'
import { formulaMaker } from '../formula/random-formulas.js'

/** Names and texts that would break a script which pasted them in. */
export const AWKWARD = [
  'A',
  'a',
  '_row',
  '_spare',
  '__proto__',
  'x"; --',
  "it's",
  'a]b',
  '${x}`\\',
  'two\nlines',
  'source',
  '1',
]

const SPARE = { number: 2, text: 'a', date: 86_400_000, boolean: true }
const COUNTS = ['size', 'count', 'nunique', 'first', 'last', 'min', 'max', 'mode']
const AVERAGES = ['sum', 'mean', 'median', 'std', 'var', 'q1', 'q3', 'percentile']
const PARTS = 'year quarter month week day monthOfYear dayOfYear weekday hour'.split(' ')

/** For each kind of step, a maker of random fields. A step that it makes may not fit the table. */
export function stepMakers(table, other, random) {
  const pick = (...list) => list[Math.floor(random() * list.length)]
  const some = (make, least = 1) => Array.from({ length: least + pick(0, 0, 1, 2) }, make)
  const typeOf = (name) => table.vectors[table.names.indexOf(name)].type
  const columnIn = ({ names, vectors }, type) =>
    pick(...names.filter((_, index) => !type || vectors[index].type === type)) ?? names[0]
  const column = (type) => columnIn(table, type)
  const columns = (type, least) => some(() => column(type), least)
  const cell = (name) => pick(...readValues(table.vectors[table.names.indexOf(name)])) ?? null
  const value = (name) => cell(name) ?? SPARE[typeOf(name)]
  const name = () => pick(...AWKWARD, column())
  const formula = (type) => formulaMaker(plainOf(table), random)(type, 1)
  const part = () => pick('a', 'B', ' ', 'é', "'", '.', '\\')
  const order = () => pick({}, { order: 'natural' })
  const flag = () => pick(true, false)
  const key = () => {
    const source = column()
    const derived = {
      date: { part: pick(...PARTS) },
      number: { binWidth: pick(0.1, 2.5, 1000) },
    }
    return {
      column: source,
      ...pick({}, derived[typeOf(source)]),
      ...pick({}, {}, { name: name() }),
    }
  }
  const aggregate = () =>
    flag()
      ? { op: pick(...COUNTS), column: column() }
      : {
          op: pick(...AVERAGES),
          column: column(pick('number', undefined)),
          percent: pick(0, 2.5, 90, 100),
        }
  const alongRows = () =>
    pick(
      { op: pick('rowNumber', 'rank', 'denseRank', 'previous', 'next'), column: column() },
      { op: 'change', column: column(pick('number', 'date')) },
      {
        op: pick('percentChange', 'runningSum', 'movingSum', 'movingMean', 'share'),
        column: column('number'),
      },
    )
  const grouping = () => ({
    by: columns(undefined, 0),
    order: some(() => ({ column: column(), descending: flag() }), 0),
    textOrder: pick(undefined, 'natural'),
  })
  const period = () =>
    new Date(Number(value(column('date'))) || 0).toJSON()?.slice(0, pick(4, 7, 10, 13, 16)) ??
    '1970'
  const condition = (on = column()) =>
    pick(
      () => ({
        operator: pick('equals', 'notEquals', 'less', 'lessOrEqual', 'greater', 'greaterOrEqual'),
        column: on,
        value: value(on),
      }),
      () => ({
        operator: 'between',
        column: on,
        from: value(on),
        to: value(on),
        excludeEnd: flag(),
      }),
      () => ({
        operator: pick('contains', 'notContains', 'startsWith', 'endsWith'),
        column: on,
        value: part(),
        matchCase: flag(),
      }),
      () => ({
        operator: 'matches',
        column: on,
        value: pick('^A', 'b+$', '\\d'),
        matchCase: flag(),
      }),
      () => ({ operator: pick('in', 'notIn'), column: on, values: some(() => cell(on), 0) }),
      () => ({
        operator: pick('in', 'notIn'),
        column: on,
        values: some(() => cell(on), 0),
        changes: some(() => ({
          ticked: flag(),
          ...pick({ search: '' }, { search: pick(part(), '1') }, { values: some(() => cell(on)) }),
        })),
      }),
      () => ({
        column: column('date'),
        periods: true,
        ...pick(
          { operator: pick('equals', 'notEquals', 'lessOrEqual', 'greater'), value: period() },
          { operator: 'between', from: period(), to: period() },
        ),
      }),
      () => ({ operator: pick('missing', 'present'), column: on }),
      () => ({ operator: 'inGroup', key: { column: on }, value: cell(on) }),
      () => ({ operator: 'formula', formula: formula('boolean') }),
    )()

  return {
    filter: () => ({ match: pick('all', 'any', 'any'), conditions: some(() => condition()) }),
    sort: () => ({ keys: some(() => ({ column: column(), descending: flag() })), ...order() }),
    dropMissing: () => ({ columns: columns(undefined, 0), match: pick('any', 'all') }),
    removeDuplicates: () => ({ columns: columns(undefined, 0) }),
    showDuplicates: () => ({ columns: columns(undefined, 0), together: flag() }),
    topRows: () => ({ count: pick(0, 1, 3), ...grouping(), together: flag() }),
    window: ({ op, column: on, ...more } = pick(aggregate(), alongRows(), alongRows())) => ({
      outputs: [
        { ...more, op, name: name() },
        ...pick([], [{ op: pick('rank', 'previous'), name: name() }]),
      ],
      column: on,
      size: pick(1, 2, 5),
      ...grouping(),
    }),
    dropOutliers: () => ({ columns: columns('number'), fence: pick(0.5, 1.5) }),
    sample: () => ({
      method: pick('first', 'last', 'random'),
      count: pick(0, 7, 20, 1000),
      seed: 3,
    }),
    addColumn: () => ({ name: name(), formula: formula(pick(...Object.keys(SPARE))) }),
    rename: (from = column(), to = name()) => ({
      columns: [{ from, to }, ...(table.names.includes(to) ? [{ from: to, to: from }] : [])],
    }),
    dropColumns: () => ({ columns: columns() }),
    keepColumns: () => ({ columns: columns(undefined, 3) }),
    split: () => ({ column: column('text'), separator: part(), names: some(name) }),
    bin: () => ({
      column: column('number'),
      name: name(),
      bins: pick(
        { method: 'fixedWidth', width: pick(0.25, 10) },
        ...['equalWidth', 'equalFrequency'].map((method) => ({ method, count: pick(1, 2, 4) })),
      ),
    }),
    encode: () => ({ column: column(), method: pick('label', 'oneHot'), name: name() }),
    cumulativeSum: () => ({ column: column('number'), name: name() }),
    changeType: () => ({
      column: column(),
      moreColumns: pick(undefined, columns()),
      type: pick(...Object.keys(SPARE)),
      duration: pick(undefined, undefined, 'minute'),
      reading: pick(undefined, ...DATE_READINGS),
      digits: pick(undefined, 5),
      onFailure: 'missing',
    }),
    fillMissing: (on = column()) =>
      pick(
        { columns: [on], fill: { method: 'value', value: value(on) } },
        { columns: columns('number'), fill: { method: pick('mean', 'median') } },
        { columns: columns(), fill: { method: pick('previous', 'next') } },
      ),
    replace: (on = column()) =>
      pick(
        { columns: [on], mode: 'whole', find: value(on), replacement: cell(on), matchCase: flag() },
        {
          columns: columns('text', 0),
          mode: 'part',
          find: part(),
          replacement: pick(null, ...AWKWARD),
          matchCase: flag(),
        },
        {
          columns: [column('text')],
          mode: 'regex',
          find: '(a)|\\s',
          replacement: '<\\1>',
          matchCase: flag(),
        },
      ),
    editCell: (on = column()) => ({
      row: Math.floor(random() * table.rowCount),
      column: on,
      value: pick(null, value(on)),
    }),
    editCells: () => ({
      rows: some(() => Math.floor(random() * table.rowCount), 2)
        .filter((row) => row < table.rowCount)
        .map((row) => ({
          origin: originOf(table, row),
          cells: columns().map((on) => ({ column: on, value: pick(null, value(on), value(on)) })),
        })),
    }),
    normalize: () => ({ columns: columns('number'), method: pick('range', 'standard') }),
    setZone: () => ({
      columns: columns('date'),
      zone: pick('America/New_York', 'Asia/Kathmandu', 'Australia/Lord_Howe', 'UTC'),
      local: flag(),
    }),
    clip: () => ({
      columns: columns('number'),
      min: pick(undefined, -1.5),
      max: pick(undefined, 100),
    }),
    group: () => ({
      keys: some(key, 0),
      aggregates: some(() => ({ ...aggregate(), ...pick({}, { name: name() }) })),
      ...order(),
    }),
    pivot: () => ({
      keys: some(key, 0),
      across: key(),
      aggregate: aggregate(),
      moreAggregates: pick(undefined, some(aggregate)),
      totals: pick(undefined, 'row', 'column', 'both'),
      inWords: flag(),
      ...order(),
    }),
    unpivot: () => ({
      columns: columns(pick(undefined, ...Object.keys(SPARE))),
      name: pick('name', name()),
      value: pick('value', name()),
    }),
    transpose: () => ({ header: pick(undefined, column()), name: name() }),
    splitRows: () => ({
      column: column('text'),
      ...pick({ separator: part() }, { separator: part(), skipEmpty: true }, {}),
    }),
    unpackJson: () => ({ column: column('text') }),
    mergeValues: (on = column('text')) => ({
      column: on,
      merges: some(() => ({ into: pick(...AWKWARD), values: some(() => String(value(on))) })),
    }),
    check: (on = column()) => ({
      rules: [
        pick(
          { rule: 'present', column: on },
          { rule: 'unique', columns: columns(undefined, 3) },
          { rule: 'range', column: on, [pick('min', 'max')]: value(on) },
          { rule: 'known', column: on, values: some(() => value(on), 30) },
          { rule: 'pattern', column: on, pattern: pick('[^q]*', 'a|b') },
          { rule: 'formula', formula: formula('boolean') },
          { rule: 'rowCount', min: pick(0, 1), max: 1000 },
        ),
      ],
    }),
    // Most single columns repeat a value, so the key leaves out only a few.
    compare: () => ({
      other: 'other',
      otherIs: pick('older', 'newer'),
      keys: table.names.filter((each) => other.names.includes(each) && random() < 0.6),
      tolerance: pick(undefined, 0.5, 1000),
    }),
    append: () => ({ other: 'other' }),
    join: () => ({
      other: 'other',
      how: pick('left', 'inner', 'right', 'outer', 'semi', 'anti'),
      columns: pick(
        undefined,
        some(() => columnIn(other), 0),
      ),
      keys: Array.from({ length: pick(1, 1, 2) }, () => column()).map((left) =>
        pick(
          { left, right: columnIn(other, typeOf(left)) },
          { left, right: columnIn(other, pick('number', 'text')), byValue: true },
        ),
      ),
    }),
  }
}
