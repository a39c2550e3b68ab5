import { columnNamed } from '../../columns/schema.ts'
import type { Value } from '../../columns/vector.ts'
import { byAge } from '../operations/compare.ts'
import type { PlannedOperation } from '../pipeline.ts'
import { call, literal } from './literal.ts'

interface Scope extends PlannedOperation {
  /** The variables that hold the frame, and the second one if the step has one. */
  readonly frame: string
  readonly other?: string
}

/** The calls of the library that carry an operation out. */
export function statements({ operation, input, frame, other }: Scope): string[] {
  const assign = (verb: string, ...args: unknown[]): string[] => [
    `${frame} = ${call(frame, verb, ...args)}`,
  ]
  const cell = (value: Value, name: string): unknown =>
    value !== null && columnNamed(input, name).type === 'date' ? new Date(value as number) : value
  switch (operation.verb) {
    case 'filter':
      return assign('query', operation.formula)
    case 'compute':
      return [
        call(
          frame,
          'with_columns',
          operation.columns.map(({ name, formula }) => ({ name, expr: formula })),
        ),
      ]
    case 'fill':
      return operation.columns.map((name) =>
        call(frame, 'fillNA', cell(operation.value, name), name),
      )
    case 'fillAverage':
      // A column without values has no average to fill with.
      return operation.columns
        .filter((name) => !columnNamed(input, name).blank)
        .map((name) => `${frame}.fillNA(${call(frame, operation.method, name)}, ${literal(name)})`)
    case 'fillAlong':
      return assign(operation.direction === 'down' ? 'fillDown' : 'fillUp', operation.columns)
    case 'normalize':
      return assign('normalize', operation.columns, { method: operation.method })
    case 'label':
      return assign('labelEncode', operation.columns)
    case 'cumulativeSum':
      return operation.columns.map((name) => call(frame, 'cumsum', name, name))
    case 'bin':
      return assign('kBins', operation.columns, operation.count, operation.method)
    case 'clip':
      return assign('clip', operation.columns, operation.min ?? null, operation.max ?? null)
    case 'setCell':
      return operation.columns.flatMap((name) =>
        operation.rows.map((row, index) =>
          call(frame, 'setVal', row, name, cell(operation.values[index], name)),
        ),
      )
    case 'select':
    case 'drop':
    case 'distinct':
    case 'duplicates':
      return assign(operation.verb, operation.columns)
    case 'rename':
      return assign(
        'rename',
        Object.fromEntries(operation.columns.map(({ from, to }) => [from, to])),
      )
    case 'sort':
      return assign(
        'sort',
        operation.keys.map((key) => key.column),
        operation.keys.map((key) => !key.descending),
        ...(operation.order ? [{ order: operation.order }] : []),
      )
    case 'window':
      return assign('withWindow', operation.windows)
    case 'topRows': {
      const { count, by, order, textOrder } = operation
      return assign('topRows', count, { by, order, textOrder })
    }
    case 'slice':
      return assign(operation.end === 'first' ? 'head' : 'tail', operation.count)
    case 'sample':
      return assign('sample', operation.count, {
        seed: operation.seed,
        replace: false,
        keepOrder: true,
      })
    case 'dropMissing':
      return assign('dropNA', operation.columns, operation.match)
    case 'dropOutliers':
      return assign('dropOutliers', operation.columns, { fence: operation.fence })
    case 'oneHot':
      return [
        `${frame} = ${frame}.concat(${call(frame, 'oneHot', operation.column, { prefix: operation.prefix })}, 1)`,
      ]
    case 'group':
      return assign('groupBy', operation.keys, operation.aggregates)
    case 'pivot': {
      const { totalColumn, ...spec } = operation.spec
      const totals = spec.mark ? (totalColumn ? 'both' : 'row') : totalColumn ? 'column' : undefined
      return assign('pivot', { ...spec, totals })
    }
    case 'unpivot':
      return assign('unpivot', operation.columns, { name: operation.name, value: operation.value })
    case 'transpose':
      return assign('transpose', { header: operation.header, name: operation.name })
    case 'splitRows': {
      const options = operation.skipEmpty ? [{ skipEmpty: true }] : []
      return assign('splitRows', operation.column, operation.separator, ...options)
    }
    case 'splitArrays':
      return assign('splitRows', operation.column)
    case 'unpackJson':
      return assign('unpackJson', operation.column)
    case 'mergeValues':
      return operation.columns.flatMap((name) => assign('mergeValues', name, operation.merges))
    case 'check':
      return assign('check', operation.rules)
    case 'compare': {
      const { keys, tolerance } = operation
      const [older, newer] = byAge(operation, frame, other)
      const rest = [keys, ...(tolerance ? [{ tolerance }] : [])].map(literal)
      return [`${frame} = ${older}.compareWith(${[newer, ...rest].join(', ')})`]
    }
    case 'append':
      return [`${frame} = ${frame}.concat(${other})`]
    case 'join': {
      const keys = operation.keys.map(({ left, right, byValue }) => ({ left, right, byValue }))
      const { how, columns } = operation
      const args = [keys, how, ...(columns ? [{ columns }] : [])].map(literal)
      return [`${frame} = ${frame}.join(${other}, ${args.join(', ')})`]
    }
  }
}
