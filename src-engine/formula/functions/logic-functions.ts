import { isMissing, type Call, type Scalar } from '../expression.ts'
import { compareText } from './compare-text.ts'
import {
  boolean,
  repeated,
  same,
  sqlCall,
  type BatchLoop,
  type FunctionDefinition,
} from './definition.ts'

/** Keeps the first value that is present, unless a later one `beats` it. */
function picker(beats: (value: never, best: never) => boolean): BatchLoop {
  return (args: Scalar[][], count: number, out: Scalar[]) => {
    for (let i = 0; i < count; i++) {
      let best = args[0][i]
      for (let next = 1; next < args.length; next++) {
        const value = args[next][i]
        if (isMissing(best) || (!isMissing(value) && beats(value as never, best as never))) {
          best = value
        }
      }
      out[i] = best
    }
  }
}

function extreme(name: string, word: string, direction: number): FunctionDefinition {
  return {
    name,
    help: `The ${word} of the values that are present.`,
    parameters: [repeated(same('value'))],
    returns: 'same',
    batch: ({ type }: Call) =>
      type === 'text'
        ? picker((value: string, best: string) => direction * compareText(value, best) > 0)
        : picker((value: number, best: number) => direction * value > direction * best),
    sql: sqlCall(name),
  }
}

export const LOGIC_FUNCTIONS: readonly FunctionDefinition[] = [
  {
    name: 'if',
    help: 'One value where the condition is true, the other where it is false or missing.',
    parameters: [boolean('condition'), same('then'), same('otherwise')],
    returns: 'same',
    batch:
      () =>
      ([conditions, then, otherwise]: Scalar[][], count: number, out: Scalar[]) => {
        for (let i = 0; i < count; i++) out[i] = conditions[i] === 1 ? then[i] : otherwise[i]
      },
    sql: ([condition, then, otherwise]) =>
      `CASE WHEN ${condition} THEN ${then} ELSE ${otherwise} END`,
  },
  {
    name: 'isnull',
    help: 'Whether the value is missing. Empty text is not.',
    parameters: [same('value')],
    returns: 'boolean',
    batch:
      () =>
      ([values]: Scalar[][], count: number, out: Float64Array) => {
        for (let i = 0; i < count; i++) out[i] = +isMissing(values[i])
      },
    sql: ([value]) => `(${value} IS NULL)`,
  },
  {
    name: 'coalesce',
    help: 'The first value that is present.',
    parameters: [repeated(same('value'))],
    returns: 'same',
    batch: () => picker(() => false),
    sql: sqlCall('coalesce'),
  },
  {
    name: 'nullif',
    help: 'The value, or missing where it equals the unwanted one.',
    parameters: [same('value'), same('unwanted')],
    returns: 'same',
    batch:
      ({ type }) =>
      ([values, unwanted]: Scalar[][], count: number, out: Scalar[]) => {
        const missing = type === 'text' ? null : NaN
        for (let i = 0; i < count; i++) out[i] = values[i] === unwanted[i] ? missing : values[i]
      },
    sql: sqlCall('nullif'),
  },
  extreme('least', 'smallest', -1),
  extreme('greatest', 'largest', 1),
]
