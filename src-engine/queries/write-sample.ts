import { HOUR } from '../columns/time-units.ts'
import { replaceFile } from '../io/output/replace-file.ts'

const ORDERS = 50_000
const HEADER =
  'order_id,ordered_at,city,category,product,quantity,unit_price,express,delivery_days,rating'
const CITIES = [
  'London',
  'Berlin',
  'Madrid',
  'Paris',
  'Zürich',
  'Kraków',
  'Lisbon',
  'Malmö',
  'Cork',
]
const PRODUCTS = [
  ['Coffee', 'House blend', 11.5],
  ['Coffee', 'Espresso beans', 14.9],
  ['Tea', 'Earl Grey', 6.25],
  ['Coffee', 'Decaf', 12.75],
  ['Tea', 'Sencha', 9.8],
  ['Supplies', 'Paper filters', 3.4],
  ['Supplies', 'Mug', 13],
  ['Equipment', 'Hand grinder', 48],
  ['Equipment', 'Kettle', 64.5],
  ['Equipment', 'Espresso machine', 389],
] as const

const START = Date.UTC(2024, 0, 1)

/** Writes a year of invented orders of a coffee shop. They are the same every time. */
export function writeSample(path: string): Promise<void> {
  let state = 1
  const random = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
  /** Earlier items are likelier. */
  const pick = <Item>(items: readonly Item[]): Item =>
    items[Math.floor(random() ** 2 * items.length)]

  const times = Array.from({ length: ORDERS }, () => {
    const day = Math.floor(366 * random() ** 0.8)
    return START + (24 * day + 5 + 9.4 * (random() + random())) * HOUR
  })
  const lines = times
    .sort((a, b) => a - b)
    .map((time, index) => {
      const [category, product, price] = pick(PRODUCTS)
      const quantity = price > 40 ? 1 : pick([1, 2, 3, 4, 5, 6])
      const express = random() < 0.22
      const days = 1 + Math.floor(random() * random() * (express ? 3 : 10))
      const rating =
        random() < 0.3 ? '' : Math.max(1, Math.round(5.4 - days / 4 - 2 * random() ** 2))
      const orderedAt = new Date(time).toISOString().slice(0, 19).replace('T', ' ')
      const what = [category, product, quantity, price.toFixed(2)]
      return [100_001 + index, orderedAt, pick(CITIES), ...what, express, days, rating].join(',')
    })
  return replaceFile(path, (file) => file.writeFile(`${HEADER}\n${lines.join('\n')}\n`))
}
