import { expect, test, vi } from 'vitest'
import { Judge } from '../../../src-engine/io/csv/cells/judge.ts'
import { MAX_LENGTH } from '../../../src-engine/io/csv/cells/pattern-layout.ts'
import { scratchFiles } from '../../support/read-files.js'
import { seededRandom } from '../../support/tables.js'

const { read } = scratchFiles()
const random = seededRandom(31)
const upTo = (limit) => Math.floor(random() * limit)
const pick = (choices) => choices[upTo(choices.length)]
const two = (number) => String(number).padStart(2, '0')
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ')

/** Fills in a spelling such as `%d.%m.%Y`. With `sloppy`, the date may not exist. */
function dateIn(spelling, { days = 28, sloppy = false } = {}) {
  const over = sloppy ? 2 : 0
  const [month, day, hour] = [1 + upTo(12 + over), 1 + upTo(days + over), upTo(24 + over)]
  const parts = {
    Y: pick([1, 1, 1, 0]) ? 1890 + upTo(220) : String(1 + upTo(9999)).padStart(4, '0'),
    y: two(upTo(100)),
    m: two(month),
    n: month,
    b: MONTHS[month - 1],
    B: ['janvier', 'février', 'août'][month % 3],
    d: two(day),
    e: day,
    H: two(hour),
    k: hour,
    I: two(upTo(13 + over)),
    l: 1 + upTo(12),
    M: two(upTo(60 + over)),
    S: two(upTo(60 + over)),
    p: pick(['AM', 'PM']),
    f: pick(['5', '000', '120', two(upTo(100)), '250000', '000000001']),
    z: `${pick([...'+-'])}${two(upTo(24 + over))}${pick([':', ''])}${two(upTo(60 + over))}`,
    Z: pick(['GMT', 'EST', 'PDT']),
  }
  return spelling.replace(/%(.)/g, (_, letter) => parts[letter])
}

const DATES = [
  '%d.%m.%Y',
  '%m/%d/%Y %I:%M:%S %p',
  '%n/%e/%y %l:%M %p',
  '%e/%n/%Y %k:%M',
  '%Y/%m/%d %H:%M:%S.%f',
  '%Y-%m-%dT%H:%M:%S.%f%z',
  '%Y-%m-%d %k:%M %z',
  '%Y-%m-%d %H:%M:%S UTC',
  '%d-%b-%y',
  '%b %e, %Y at %l %p',
  'Tue, %e %b %Y %H:%M:%S %Z',
  '[%d/%b/%Y:%H:%M:%S %z]',
  '%e %B %Y',
  '%Y年%n月%e日',
  '  %d.%m.%y ',
]

/** Puts digits in place of `#`, with `group` between thousands, into a spelling such as `$#.##`. */
function numberIn(spelling, group, most = 9) {
  const units = String(Math.floor(10 ** (most * random())) - 1).replace(/\B(?=(\d{3})+$)/g, group)
  return spelling
    .replace('#', units)
    .replaceAll('#', () => upTo(10))
    .replace('±', pick(['', '-']))
}

const NUMBERS = [
  ['±#,##', '.'],
  ['±#.##', ','],
  ['±$#.##', ','],
  ['($#.##)', ','],
  ['±#,## €', '\u00a0'],
  ['#.##-', "'"],
  ['±#.#%', ''],
  ['+#.###', ''],
  ['   ±#.#### ', ''],
  ['±#', ','],
]

/** Cells that are longer than any pattern are all left to the general parsers. */
async function expectSameAsGeneral(columns, overrides) {
  const outcome = async (after) => {
    const lines = columns[0].map((_, row) => columns.map((cells) => cells[row] + after).join('|'))
    const options = { header: false, delimiter: '|', skipRows: 0, ...overrides }
    const { rows, types, detected, warnings } = await read(lines.join('\n'), options)
    const trimmed = rows.map((row) => row.map((cell) => cell?.trimEnd?.() ?? cell))
    return { rows: trimmed, types, detected, warnings: warnings.map(({ code }) => code) }
  }
  const fast = await outcome('')
  expect(fast).toEqual(await outcome(' '.repeat(MAX_LENGTH)))
  return fast
}

const columnOf = (length, make) => Array.from({ length }, make)
const typesOf = (columns, type) =>
  Object.fromEntries(columns.map((_, at) => [`column_${at + 1}`, type]))

test.for([
  ...DATES.map((spelling) => [spelling, 'date', () => dateIn(spelling)]),
  ...NUMBERS.map(([spelling, group]) => [spelling, 'number', () => numberIn(spelling, group)]),
])('%s is read as the general parser does, and seldom by it', async ([, type, make]) => {
  const cells = columnOf(4000, (_, row) => (row % 9 === 8 ? pick(['NA', 'null']) : make()))
  expect((await expectSameAsGeneral([cells, cells])).types).toEqual([type, type])

  const judged = vi.spyOn(Judge.prototype, 'read')
  await read(`n|v\n${cells.map((cell) => `1|${cell}\n`).join('')}`, { delimiter: '|' })
  expect(judged.mock.calls.length).toBeLessThan(cells.length / 10)
  judged.mockRestore()
})

test('a date that does not exist is not taken for one that does', async () => {
  const columns = DATES.map((spelling) =>
    columnOf(1500, () => dateIn(spelling, { days: 30, sloppy: true })),
  )
  for (const dayFirst of [true, false]) {
    await expectSameAsGeneral(columns, { types: typesOf(columns, 'date'), dayFirst })
  }
})

test('one late cell of a known pattern still tells the order, the mark, or that digits are cut', async () => {
  const cases = [
    ['01/02/2024', '13/02/2024'],
    ['01/02/2024', '01/13/2024'],
    ['01/02/2024', '13/13/2024'],
    ['28.02.2023', '29.02.2023'],
    ['28.02.2024', '29.02.2024'],
    ['2024/01/02 10:00:00.123000', '2024/01/02 10:00:00.123001'],
    ['1,234 €', '0,234 €'],
    ['$12', '$02'],
    ['-$1.00', '-$0.00'],
    ['+12345678.00', '+12345678.50'],
  ]
  for (const [usual, late] of cases) {
    await expectSameAsGeneral([
      columnOf(50, () => 'x'),
      columnOf(50, (_, row) => (row < 49 ? usual : late)),
    ])
  }
})

test('more patterns than the table holds, and a missing word that looks like a value', async () => {
  const spaced = () => `${' '.repeat(upTo(12))}${numberIn('±$#.##', ',')}${' '.repeat(upTo(12))}`
  await expectSameAsGeneral([columnOf(9000, () => 'x'), columnOf(9000, spaced)])
  const { columns } = await read('n;v\n1;$11\n1;$12\n1;$99\n', { missing: ['$99'] })
  expect(columns.v).toEqual([11, 12, null])
})
