// Each layout at over a million rows, and in chunks of a few bytes.
import { describe, expect, test } from 'vitest'
import { readValues } from '../../../src-engine/columns/read-value.ts'
import { readContent } from './support.js'

const MANY = 1_000_003
/** The values repeat after so many rows, which makes the text quick to write. */
const PERIOD = 7007
const row = (n) => `[${n},"${n % 7}"]`
const record = (n) => `{"n":${n},"t":"${n % 7}"}`
const LAYOUTS = {
  indexed(_, length) {
    const column = (value) => `{${Array.from({ length }, (_none, n) => `"${n}":${value(n)}`)}}`
    return `{"n":${column((n) => n % PERIOD)},"t":${column((n) => `"${n % 7}"`)}}`
  },
  split: (list, length) =>
    `{"columns":["n","t"],"index":[${[...Array(length).keys()]}],"data":[${list(row)}]}`,
  keyed: (list) => `{"ok":true,${list((n) => `"k${n}":${record(n)}`)}}`,
  portal: (list) => `{"fields":[{"name":"n"},{"name":"t"}],"data":[${list(row)}]}`,
  series: (list) => `{"results":[{"columns":["n","t"],"values":[${list(row)}]}]}`,
  paged: (list) => `[{"page":1},[${list(record)}]]`,
  'wrapped columns': (list) =>
    `{"ok":true,"hourly":{"n":[${list(String)}],"t":[${list((n) => `"${n % 7}"`)}]}}`,
  mongo: (list) => list((n) => `{"n":{"$numberInt":"${n}"},"t":{"$oid":"${n % 7}"}}`, '\n'),
  'bad lines': (list) => list((n) => (n === 9 ? '{"n":"cut\n' : '') + record(n), '\n'),
}

describe.each(Object.entries(LAYOUTS).map((entry, at) => [...entry, [1, 2, 5][at % 3]]))(
  '%s',
  (_, write, threads) => {
    const textOf = (length) =>
      write((item, gap = ',') => {
        const block = (count) => Array.from({ length: count }, (_none, n) => item(n)).join(gap)
        return (block(PERIOD) + gap).repeat(length / PERIOD) + block(length % PERIOD)
      }, length)

    async function expectRows(text, count, options) {
      const { table } = await readContent(text, options)
      const [numbers, texts] = table.vectors.slice(-2).map((vector) => readValues(vector))
      expect([table.names.slice(-2), table.rowCount]).toEqual([['n', 't'], count])
      expect(
        numbers.findIndex((value, n) => value !== n % PERIOD || texts[n] !== String(n % 7)),
      ).toBe(-1)
    }

    test('reads at over a million rows, and gives a preview', async () => {
      await expectRows(textOf(MANY), MANY, { threads })
      await expectRows(textOf(30_000), 3, { previewRows: 3 })
    })

    test.each([
      [1, 3],
      [2, 7],
      [5, 1],
    ])('reads with %i threads in chunks of %i bytes', (count, chunkBytes) =>
      expectRows(textOf(25), 25, { threads: count, chunkBytes }),
    )
  },
)
