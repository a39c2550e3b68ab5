import { compareText } from './compare-text.ts'
import {
  boolean,
  laneCall,
  repeated,
  same,
  type FunctionDefinition,
  type Texts,
} from './definition.ts'

/** Of the values that are present: the least for -1, the greatest for 1, and the first for 0. */
function picker(name: string, word: string, direction: number): FunctionDefinition {
  return {
    name,
    help: `The ${word} of the values that are present.`,
    parameters: [repeated(same('value'))],
    returns: 'same',
    lanes: laneCall('pick', direction),
    batch: () => (args: Texts[], count: number, out: Texts) => {
      out.fill(null)
      for (const values of args) {
        for (let i = 0; i < count; i++) {
          const best = out[i]
          const value = values[i]
          const beats =
            best === null ||
            (value !== null && direction !== 0 && direction * compareText(value, best) > 0)
          if (beats) out[i] = value
        }
      }
    },
  }
}

export const LOGIC_FUNCTIONS: readonly FunctionDefinition[] = [
  {
    name: 'if',
    help: 'One value where the condition is true, the other where it is false or missing.',
    parameters: [boolean('condition'), same('then'), same('otherwise')],
    returns: 'same',
    lanes: laneCall('choose'),
    batch:
      () =>
      ([conditions, then, otherwise]: [Float64Array, Texts, Texts], count: number, out: Texts) => {
        for (let i = 0; i < count; i++) out[i] = conditions[i] === 1 ? then[i] : otherwise[i]
      },
  },
  {
    name: 'isnull',
    help: 'Whether the value is missing. Empty text is not.',
    parameters: [same('value')],
    returns: 'boolean',
    lanes: laneCall('isMissing'),
    batch:
      () =>
      ([values]: Texts[], count: number, out: Float64Array) => {
        for (let i = 0; i < count; i++) out[i] = +(values[i] === null)
      },
  },
  {
    name: 'nullif',
    help: 'The value, or missing where it equals the unwanted one.',
    parameters: [same('value'), same('unwanted')],
    returns: 'same',
    lanes: laneCall('dropEqual'),
    batch:
      () =>
      ([values, unwanted]: Texts[], count: number, out: Texts) => {
        for (let i = 0; i < count; i++) out[i] = values[i] === unwanted[i] ? null : values[i]
      },
  },
  picker('coalesce', 'first', 0),
  picker('least', 'smallest', -1),
  picker('greatest', 'largest', 1),
]
