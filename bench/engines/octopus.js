import { Octopus } from '../../dist/index.js'
import { LOOKUP_COLUMNS } from '../suites.js'

export function open(threads) {
  return {
    load: (file) => Octopus.read(file, { workers: threads }),

    filter: (frame, { conditions }) =>
      frame.query(conditions.map((condition) => condition.join(' ')).join(' and ')),
    sort: (frame, { column }) => frame.sort(column),
    group: (frame, { keys, aggregates }) =>
      frame.groupBy(
        keys,
        aggregates.map(([op, column]) => ({ op, column, name: `${column}_${op}` })),
      ),
    join: (frame, { key }, lookup) =>
      frame.join(lookup.select([key, ...LOOKUP_COLUMNS]), key, 'inner'),
    export: (frame, _task, _lookup, file) => frame.toCSV(file),

    rowsAt: (_frame, result, positions) =>
      positions.map((at) => Object.values(result.slice(at, at + 1).toArray()[0])),
    count: (result) => result.rowCount,
    totals(result) {
      const totals = result.headers.map((column, at) => {
        const expr = { s: `length([${column}])`, date: `second([${column}])` }[result.dtypes[at]]
        const values = expr ? result.select([column]).with_columns([{ name: 'x', expr }]) : result
        return values.sum(expr ? 'x' : column)
      })
      return Object.fromEntries(result.headers.map((column, at) => [column, totals[at]]))
    },
  }
}
