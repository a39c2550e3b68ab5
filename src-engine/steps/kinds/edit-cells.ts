import { z } from 'zod'
import type { Value } from '../../columns/vector.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { defineKind, stepSchema, valueSchema } from '../define-kind.ts'
import { cellValue } from '../parts/cell-value.ts'
import { positionsOfOrigins, rowOriginSchema } from '../parts/row-origin.ts'
import { ask } from '../question.ts'

/** A run of edits. Where two reach one cell, the later counts. */
const schema = stepSchema('editCells', {
  rows: z.array(
    z.strictObject({
      origin: rowOriginSchema,
      cells: z.array(z.strictObject({ column: z.string(), value: valueSchema })),
    }),
  ),
})

export const editCells = defineKind(schema, {
  *plan({ rows }, input) {
    const origins = rows.map(({ origin }) => origin)
    const places = yield* ask({
      operations: [],
      read: (table, execution) => positionsOfOrigins(table, origins, execution),
    })
    const edits = new Map<string, Map<number, Value>>()
    for (const [index, { cells }] of rows.entries()) {
      const positions = places[index]
      if (!positions) throw lostRows(places.filter((place) => !place).length, rows.length)
      for (const { column, value } of cells) {
        const cell = cellValue(value, input, column)
        for (const at of positions)
          edits.set(column, (edits.get(column) ?? new Map()).set(at, cell))
      }
    }
    return [...edits].map(([column, cells]) => ({
      verb: 'setCell' as const,
      columns: [column],
      rows: [...cells.keys()],
      values: [...cells.values()],
    }))
  },
  leaves: ({ rows }, name) =>
    rows.every(({ cells }) => cells.every(({ column }) => column !== name)),
})

function lostRows(lost: number, all: number): OctopusError {
  const [some, total] = [lost, all].map((count) => count.toLocaleString('en-US'))
  return new OctopusError(
    'argument',
    `${all === 1 ? 'The edited row' : `${some} of the ${total} edited rows`} cannot be told any ` +
      'more: the file, or a summary before this step, has changed. Open this step to drop those edits.',
  )
}
