import { times, type Fraction } from '../exact/fraction.ts'
import { fractionsOf } from '../exact/short-decimal.ts'
import { interpolate } from '../exact/sum.ts'
import { selectRank } from '../statistics/select-rank.ts'
import type { Reducer } from './reducers.ts'

/** Interpolates linearly between neighbours, and gives the same bits as `quantilesOf`. */
export function percentileReducer(percent: number): Reducer {
  const share = times(fractionsOf(percent)[0], [1n, 100n])
  return (values, from, to, divisor) => {
    if (to === from) return NaN
    const last = to - from - 1
    const place = Number.isInteger(percent) ? undefined : times(share, [BigInt(last), 1n])
    const rank = from + (place ? Number(place[0] / place[1]) : Math.floor((percent * last) / 100))
    const hundredths = (percent * last) % 100
    selectRank(values, from, to, rank)
    const low = values[rank]
    const scale = divisor || 1
    if (rank === to - 1 || (!place && hundredths === 0)) return low / scale + 0
    let high = values[rank + 1]
    for (let at = rank + 2; at < to; at++) if (values[at] < high) high = values[at]
    // In whole units only the division rounds.
    if (!place && divisor > 0 && 100 * Math.max(-low, high, divisor) < 2 ** 53) {
      return (low * (100 - hundredths) + high * hundredths) / (100 * divisor) + 0
    }
    const rest: Fraction = place ? [place[0] % place[1], place[1]] : [BigInt(hundredths), 100n]
    return interpolate(low / scale, high / scale, rest) + 0
  }
}
