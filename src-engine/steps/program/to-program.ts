import { vectorNamed } from '../../columns/table.ts'
import type { Value } from '../../columns/vector.ts'
import { countMissing } from '../../kernels/missing.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { OperationOf } from '../operation.ts'
import {
  operationsOf,
  titleOf,
  type Pipeline,
  type PlannedOperation,
  type Script,
} from '../pipeline.ts'

interface Scope extends PlannedOperation {
  /** The variables that hold the frame, and the second one if the step has one. */
  readonly frame: string
  readonly other?: string
  readonly execution: Execution
}

/** An ES module that leaves the pipeline's table in `df`, and shows it. */
export function pipelineToProgram(pipeline: Pipeline, execution: Execution): Script {
  const frames = new Map<Pipeline, string>()
  const paragraphs = ["import { Octopus } from 'octopus-explorer'"]

  function write(part: Pipeline): string {
    if (frames.has(part)) return frames.get(part)!
    const frame = frames.size === 0 ? 'df' : `df${frames.size + 1}`
    frames.set(part, frame)
    const { path, overrides } = part.source
    const options = literal(overrides) === '{}' ? [] : [overrides]
    const lines = [`let ${frame} = await ${call('Octopus', 'read', path, ...options)}`]
    for (const [index, stage] of part.stages.entries()) {
      const other = stage.other && write(stage.other)
      const planned = operationsOf(part, index, execution)
      lines.push(
        `// ${titleOf(stage)}`,
        ...planned.flatMap((each) => statements({ ...each, frame, other, execution })),
      )
    }
    paragraphs.push(lines.join('\n'))
    return frame
  }

  write(pipeline)
  return { text: `${paragraphs.join('\n\n')}\n\ndf.show()\n`, notes: [] }
}

function statements(scope: Scope): string[] {
  const { operation, frame, other } = scope
  const assign = (verb: string, ...args: unknown[]): string[] => [
    `${frame} = ${call(frame, verb, ...args)}`,
  ]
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
    case 'change':
      return changeStatements(operation, scope)
    case 'select':
    case 'drop':
    case 'distinct':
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
        `${frame} = ${frame}.concat(${call(frame, 'oneHot', operation.column, { prefix: `${operation.name}_` })}, 1)`,
      ]
    case 'group':
      return assign('groupBy', operation.keys, operation.aggregates)
    case 'pivot':
      return assign('pivot', operation.spec)
    case 'append':
      return [`${frame} = ${frame}.concat(${other})`]
    case 'join':
      return [
        `${frame} = ${frame}.join(${other}, ${literal(operation.spec.keys)}, ${literal(operation.spec.how)})`,
      ]
  }
}

function changeStatements(
  { columns, change }: OperationOf<'change'>,
  { frame, input, execution }: Scope,
): string[] {
  const assign = (verb: string, ...args: unknown[]): string[] => [
    `${frame} = ${call(frame, verb, columns, ...args)}`,
  ]
  const cell = (value: Value, name: string): unknown =>
    value !== null && vectorNamed(input, name).type === 'date' ? new Date(value as number) : value
  switch (change.method) {
    case 'fill':
      return columns.map((name) => call(frame, 'fillNA', cell(change.value, name), name))
    case 'mean':
    case 'median':
      // A column without values has no average to fill with.
      return columns
        .filter((name) => countMissing(vectorNamed(input, name), execution) < input.rowCount)
        .map((name) => `${frame}.fillNA(${call(frame, change.method, name)}, ${literal(name)})`)
    case 'previous':
      return assign('fillDown')
    case 'next':
      return assign('fillUp')
    case 'range':
    case 'standard':
      return assign('normalize', { method: change.method })
    case 'label':
      return assign('labelEncode')
    case 'cumulativeSum':
      return columns.map((name) => call(frame, 'cumsum', name, name))
    case 'equalWidth':
      return assign('kBins', change.count, 'width')
    case 'equalFrequency':
      return assign('kBins', change.count, 'frequency')
    case 'clip':
      return assign('clip', change.min ?? null, change.max ?? null)
    case 'setCell':
      return columns.flatMap((name) =>
        change.rows.map((row) => call(frame, 'setVal', row, name, cell(change.value, name))),
      )
  }
}

function call(target: string, method: string, ...args: unknown[]): string {
  return `${target}.${method}(${args.map(literal).join(', ')})`
}

/** Plain data as JavaScript. Every text of the user's goes through here. */
function literal(value: unknown): string {
  if (value instanceof Date) return `new Date(${JSON.stringify(value)})`
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const fields = Object.entries(value).flatMap(([key, field]) => {
    // Written any other way, this key would set the object's prototype.
    const name =
      key === '__proto__' ? `[${literal(key)}]` : /^[a-z_]\w*$/i.test(key) ? key : literal(key)
    return field === undefined ? [] : `${name}: ${literal(field)}`
  })
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}'
}
