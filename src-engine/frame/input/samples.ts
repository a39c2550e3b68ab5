// Invented data to try the library on. It is the same on every call.
import { seededRandom } from '../../kernels/sample.ts'
import type { Row } from '../values/cells.ts'

const ZONES = ['Harbour', 'Old Town', 'Airport', 'University', 'Market', 'Hillside']

const rounded = (value: number, digits: number): number => Number(value.toFixed(digits))

function flowers(): Row[] {
  const random = seededRandom(1)
  const near = (mean: number): number => rounded(mean * (0.8 + 0.2 * (random() + random())), 1)
  return Array.from({ length: 150 }, (_, row) => {
    const kind = Math.floor(row / 50)
    return {
      id: row + 1,
      stem_length: near(20 + 6 * kind),
      petal_length: near(2 + 1.5 * kind),
      petal_width: near(1.6 - 0.4 * kind),
      species: ['meadow', 'marsh', 'alpine'][kind],
    }
  })
}

function rides(): Row[] {
  const random = seededRandom(2)
  return Array.from({ length: 500 }, (_, row) => {
    const distance = rounded(0.5 + 15 * random() ** 2, 1)
    const fare = rounded(3 + 2.5 * distance, 2)
    const byCard = random() < 0.7
    return {
      pickup: new Date(Date.UTC(2024, 0, 1, 0, Math.floor(20 * (row + random())))),
      zone_id: 1 + Math.floor(random() * ZONES.length),
      distance,
      fare,
      tip: byCard ? rounded(0.3 * fare * random(), 2) : null,
      payment: byCard ? 'card' : 'cash',
    }
  })
}

function zones(): Row[] {
  return ZONES.map((zone, index) => ({ zone_id: index + 1, zone, central: index % 3 === 1 }))
}

export const SAMPLES: ReadonlyMap<string, () => Row[]> = new Map(
  Object.entries({ flowers, rides, zones }),
)
