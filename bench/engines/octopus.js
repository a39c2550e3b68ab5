import { Octopus } from '../../dist/index.js'

const AS_NUMBER = {
  text: (column) => `length(${column})`,
  date: (column) => `date_diff('second', '1970-01-01', ${column})`,
  boolean: (column) => `if(${column}, 1, 0)`,
}

export function open(workers) {
  return {
    run: (form, scope) => form({ Octopus, workers, ...scope }),
    readBack: (file) => Octopus.read(file, { workers }),
    count: (result) => result.rowCount,
    valuesAt: (_table, result, column, positions) => positions.map((at) => result.val(at, column)),
    totals(result) {
      const totals = Object.entries(result.types).map(([column, type]) => {
        const expr = AS_NUMBER[type]?.(`[${column}]`)
        if (!expr) return [column, result.sum(column)]
        return [
          column,
          result
            .select([column])
            .with_columns([{ name: '_', expr }])
            .sum('_'),
        ]
      })
      return { rows: result.rowCount, ...Object.fromEntries(totals) }
    },
  }
}
