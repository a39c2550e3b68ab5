import { laneCall, number, wholeSetting, type FunctionDefinition } from './definition.ts'
import { power } from './operators.ts'

function ofNumber(
  name: string,
  help: string,
  compute: (value: number) => number,
): FunctionDefinition {
  return { name, help, parameters: [number('number')], returns: 'number', cell: () => compute }
}

function logarithm(name: string, base: string, log: (value: number) => number): FunctionDefinition {
  return ofNumber(name, `The logarithm to base ${base}; missing for zero and below.`, (value) =>
    value > 0 ? log(value) : NaN,
  )
}

function inLanes(
  name: 'abs' | 'floor' | 'ceil' | 'trunc' | 'sqrt',
  help: string,
): FunctionDefinition {
  return {
    name,
    help,
    parameters: [number('number')],
    returns: 'number',
    lanes: laneCall(`${name}Of`),
  }
}

export const NUMBER_FUNCTIONS: readonly FunctionDefinition[] = [
  inLanes('abs', 'The number without its sign.'),
  ofNumber('sign', '-1, 0 or 1.', Math.sign),
  {
    name: 'round',
    help: 'Rounds to that many decimals, halves away from zero. -2 rounds to hundreds.',
    parameters: [number('number'), { ...wholeSetting('decimals', -15, 15), fallback: 0 }],
    returns: 'number',
    lanes: ({ settings }) => {
      const decimals = settings[0] as number
      return laneCall('roundTo', Number(`1e${Math.abs(decimals)}`), +(decimals < 0))()
    },
  },
  inLanes('floor', 'Rounds down to a whole number.'),
  inLanes('ceil', 'Rounds up to a whole number.'),
  inLanes('trunc', 'Drops the decimals.'),
  inLanes('sqrt', 'The square root; missing below zero.'),
  { ...power, name: 'pow', help: 'The same as base ^ exponent.' },
  ofNumber('exp', 'e to the power of the number.', Math.exp),
  logarithm('ln', 'e', Math.log),
  logarithm('log10', '10', Math.log10),
  logarithm('log2', '2', Math.log2),
  ofNumber('sin', 'The sine of an angle in radians.', Math.sin),
  ofNumber('cos', 'The cosine of an angle in radians.', Math.cos),
  ofNumber('tan', 'The tangent of an angle in radians.', Math.tan),
  ofNumber('asin', 'The angle with this sine.', Math.asin),
  ofNumber('acos', 'The angle with this cosine.', Math.acos),
  ofNumber('atan', 'The angle with this tangent.', Math.atan),
  ofNumber('radians', 'Degrees as radians.', (degrees) => degrees * (Math.PI / 180)),
]
