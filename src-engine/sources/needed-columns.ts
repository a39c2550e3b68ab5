import { namesOf } from '../columns/schema.ts'
import { columnsRead } from '../formula/expression.ts'
import { compileFormula } from '../formula/index.ts'
import type { PlannedOperation } from '../steps/pipeline.ts'

/**
 * The columns of the first task's input whose values bear on `wanted`, by default the whole result.
 * The tasks still run if every other column is left blank.
 */
export function neededColumns(
  tasks: readonly PlannedOperation[],
  wanted: readonly string[] = namesOf(tasks.at(-1)!.output),
): string[] {
  const needed = tasks.reduceRight((after, task) => new Set(neededBy(task, after)), new Set(wanted))
  return tasks.length > 0 ? namesOf(tasks[0].input).filter((name) => needed.has(name)) : [...needed]
}

function neededBy(
  { operation, input, output }: PlannedOperation,
  wanted: ReadonlySet<string>,
): string[] {
  const read = (formula: string): string[] => [...columnsRead(compileFormula(formula, input))]
  switch (operation.verb) {
    case 'select':
    case 'drop':
    case 'slice':
    case 'sample':
      return [...wanted]
    case 'rename':
      return namesOf(input).filter((_, index) => wanted.has(output[index].name))
    case 'filter':
      return [...wanted, ...read(operation.formula)]
    case 'compute':
      return [
        ...[...wanted].filter((name) => !operation.columns.some((made) => made.name === name)),
        ...operation.columns.flatMap(({ formula }) => read(formula)),
      ]
    case 'sort':
      return [...wanted, ...operation.keys.map(({ column }) => column)]
    case 'group':
      return [...operation.keys, ...operation.aggregates.flatMap(({ column }) => column ?? [])]
    case 'pivot':
      return [
        ...operation.spec.rows,
        operation.spec.column,
        ...operation.spec.aggregates.flatMap(({ column }) => column ?? []),
      ]
    case 'join':
      return [
        ...namesOf(input).filter((_, index) => wanted.has(output[index].name)),
        ...operation.keys.map(({ left }) => left),
      ]
    case 'topRows':
      return [...wanted, ...operation.by, ...operation.order.map(({ column }) => column)]
    case 'window':
      return operation.windows.reduceRight(
        (after, { name, column, by, order }) =>
          after
            .filter((each) => each !== name)
            .concat(
              column ?? [],
              by,
              order.map((key) => key.column),
            ),
        [...wanted],
      )
    case 'oneHot':
    case 'splitArrays':
    case 'splitRows':
    case 'unpackJson':
      return [...wanted, operation.column]
    case 'bin':
    case 'clip':
    case 'cumulativeSum':
    case 'distinct':
    case 'dropMissing':
    case 'dropOutliers':
    case 'duplicates':
    case 'fill':
    case 'fillAlong':
    case 'fillAverage':
    case 'label':
    case 'mergeValues':
    case 'normalize':
    case 'unpivot':
      return [...wanted, ...operation.columns]
    default:
      return namesOf(input)
  }
}
