import { POWERS_OF_TEN } from '../../columns/floats.ts'
import { LONG, placesOf } from '../../kernels/exact/short-decimal.ts'
import { number, type FunctionDefinition } from './definition.ts'

/** From this many bins on, they are narrower than the gaps between numbers. */
export const MOST_BINS = 2 ** 53

/** The width as `units / divisor`. Edge `n` is then `n * units / divisor`, which is rounded only once. */
export function partsOf(width: number): [units: number, divisor: number] {
  const places = placesOf(width)
  const divisor = places === LONG ? 1 : POWERS_OF_TEN[places]
  return [divisor === 1 ? width : Math.round(width * divisor), divisor]
}

/** Finds the nearest edge, and lets a comparison say on which side of it the value lies. */
export const binFunction: FunctionDefinition = {
  name: 'bin',
  help: 'Rounds down to a multiple of the width: the start of the bin that the number is in.',
  parameters: [
    number('number'),
    {
      ...number('width'),
      setting: (width: number) =>
        width > 0 && width < Infinity ? undefined : 'The width must be a number above 0.',
    },
  ],
  returns: 'number',
  batch: ({ settings }) => {
    const width = settings[0] as number
    const [units, divisor] = partsOf(width)
    return ([values]: [Float64Array], count: number, out: Float64Array) => {
      for (let i = 0; i < count; i++) {
        const value = values[i]
        const near = Math.floor(value / width + 0.5)
        const bin = near - +((near * units) / divisor > value)
        out[i] = Math.abs(near) < MOST_BINS ? (bin * units) / divisor : value
      }
    }
  },
}
