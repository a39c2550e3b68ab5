// Each fast loop covers the usual case and must hand anything else on, wherever it comes.
import { expect, test } from 'vitest'
import { parseText } from '../../../src-engine/columns/parse/bytes.ts'
import { parseCellNumber } from '../../../src-engine/columns/parse/parse-cell.ts'
import { parseNumberText } from '../../../src-engine/columns/parse/parse-number.ts'
import { scratchFiles } from '../../support/read-files.js'
import { seededRandom } from '../../support/tables.js'

const { read } = scratchFiles()

test('the fast loops read short cells exactly as the general parser does', async () => {
  const random = seededRandom(23)
  const cellOf = () =>
    Array.from(
      { length: 1 + random() * random() * 18 },
      () => '0001234599..--:/'[(random() * 16) | 0],
    ).join('')
  const cells = Array.from({ length: 40_000 }, cellOf)
  const overrides = { types: { v: 'number' }, decimal: '.' }
  const { columns } = await read(`n,v\n${cells.map((cell) => `1,${cell}\n`).join('')}`, overrides)
  const expected = cells
    .map((cell) => parseText(cell, (...text) => parseCellNumber(...text, false)))
    .map((value) => (Number.isNaN(value) ? null : value))
  expect(cells.filter((_, row) => !Object.is(columns.v[row], expected[row]))).toEqual([])
  expect(expected.filter((value) => value !== null).length).toBeGreaterThan(10_000)
})

test('the loop for small whole numbers stops at any other cell, in any place', async () => {
  const random = seededRandom(9)
  const others = ['', '0', '00', '07', '010', '0100', '10000', '-1', '1.5', ' 1', '1x', '/', '1:']
  const small = () => String(Math.floor(10 ** (4 * random())))
  const columns = others.flatMap((other) =>
    Array.from({ length: 9 }, (_, place) =>
      Array.from({ length: 14 }, (_, row) => (row === place ? other : small())),
    ),
  )
  const lines = columns[0].map((_, row) => columns.map((cells) => cells[row]).join())
  const table = await read(lines.join('\n'), { header: false, delimiter: ',' })
  const isText = (cells) => cells.some((cell) => /^0\d|[x/:]/.test(cell))
  const expected = columns.map((cells) =>
    cells.map((cell) => (cell === '' ? null : isText(cells) ? cell : Number(cell))),
  )
  expect(Object.values(table.columns)).toEqual(expected)
})

test('long decimals get the bits of Number, also next to the middle between two doubles', async () => {
  const random = seededRandom(10)
  const digits = (count) => Array.from({ length: count }, () => Math.floor(random() * 10)).join('')
  const cells = Array.from({ length: 60_000 }, (_, row) => {
    const units = String(Math.floor(10 ** (16 * random() ** 2)) - 1)
    const zeros = units === '0' ? '0'.repeat(random() * 8) : ''
    const decimals = zeros + digits(Math.max(1, 14 - units.length + random() * 9))
    // From 2^49 on, doubles are an eighth apart.
    const middle = `${2 ** 49 + Math.floor(random() * 1e14)}.${['0625', '1875', '0624', '1876'][row % 4]}`
    return (random() < 0.3 ? '-' : '') + (random() < 0.1 ? middle : `${units}.${decimals}`)
  })
  for (const mark of '.,') {
    const { columns } = await read(
      `n;v\n${cells.map((cell) => `1;${cell.replace('.', mark)}\n`).join('')}`,
    )
    expect(cells.filter((cell, row) => columns.v[row] !== Number(cell))).toEqual([])
  }
})

test.for([
  ['.', ''],
  [',', ''],
  ['.', '"'],
])(
  'numbers with equal decimals after "%s" and in quotes (%s) keep their bits',
  async ([mark, quote]) => {
    const random = seededRandom(11)
    const upTo = (limit) => Math.floor(random() * limit)
    const digits = (count) => Array.from({ length: count }, () => upTo(10)).join('')
    const changes = [
      (cell) => cell,
      () => '',
      (cell) => cell.replace(/\d/, '0$&'),
      (cell) => cell.replace(/^-?\d+/, '-0').replaceAll(/\d/g, '0'),
      (cell) => cell.replace(/\d+/, '$&1234567'),
      (cell) => cell.replace(/\d+/, ''),
      (cell) => `${cell}5`,
      ...[...'/:-x'].map((other) => (cell) => {
        const at = upTo(cell.length)
        return cell.slice(0, at) + other + cell.slice(at + 1)
      }),
    ]
    const columns = Array.from({ length: 1500 }, (_, column) => {
      const decimals = column % 15
      const cells = Array.from({ length: 9 }, () => {
        const units = String(Number(digits(1 + upTo(15 - decimals))))
        return (random() < 0.3 ? '-' : '') + units + (decimals > 0 ? `.${digits(decimals)}` : '')
      })
      const place = upTo(cells.length)
      return cells.with(place, changes[column % changes.length](cells[place]))
    })
    const spell = (cell) => cell && quote + cell.replace('.', mark) + quote
    const lines = columns[0].map((_, row) => columns.map((cells) => spell(cells[row])).join(';'))
    const types = Object.fromEntries(columns.map((_, at) => [`column_${at + 1}`, 'number']))
    const table = await read(lines.join('\n'), {
      header: false,
      delimiter: ';',
      decimal: mark,
      rules: 1,
      types,
    })
    const valueOf = (cell) => (Number.isNaN(parseNumberText(cell)) ? null : Number(cell))
    expect(Object.values(table.columns)).toEqual(columns.map((cells) => cells.map(valueOf)))
  },
)

test('rows with quotes are split as the general loop does, which a wide delimiter forces', async () => {
  const random = seededRandom(12)
  const pick = (choices) => choices[Math.floor(random() * choices.length)]
  const some = (parts, most) => Array.from({ length: random() * most }, () => pick(parts)).join('')
  const inside = ['a', 'word ', 'some more words ', '|', '""', '\n', '\r\n', '\r', '\\a', 'é']
  const cellOf = (flaws) => {
    if (random() < flaws)
      return pick([' "a"', '"a" ', 'a"b', '"a"b"', '"a\\"b"', '"a"b', 'a|b', '"a\\"'])
    return random() < 0.5 ? `"${some(inside, pick([2, 30]))}"` : some(['a', 'bcd'], 30)
  }
  const outcome = async (text, delimiter) => {
    const overrides = { delimiter, header: true, skipRows: 0, types: 'text' }
    const { rows, warnings } = await read(text.replaceAll('|', delimiter), overrides)
    return JSON.stringify({ rows, warnings }).replaceAll(delimiter, '|')
  }
  for (let round = 0; round < 150; round++) {
    const flaws = pick([0, 0.02])
    const rowOf = () => [0, 1, 2].map(() => cellOf(flaws)).join('|') + pick(['\n', '\r\n', '\r'])
    const text = `a|b|c\n${Array.from({ length: 40 }, rowOf).join('')}short\n`
    const fast = await outcome(text, '|')
    expect(fast).toBe(await outcome(text, '§'))
    expect(fast).toContain('short-rows')
  }
})

/** Many spaces after each cell leave it to the general parsers, which must come to the same end. */
async function expectSameAsGeneral(columns, overrides, ignoredWarning) {
  const outcome = async (after) => {
    const lines = columns[0].map((_, row) => columns.map((cells) => cells[row] + after).join(';'))
    const options = { header: false, delimiter: ';', skipRows: 0, ...overrides }
    const { rows, types, detected, warnings } = await read(lines.join('\n'), options)
    const trimmed = rows.map((row) => row.map((cell) => cell?.trimEnd?.() ?? cell))
    return {
      rows: trimmed,
      types,
      detected,
      warnings: warnings.map(({ code }) => code).filter((code) => code !== ignoredWarning),
    }
  }
  const fast = await outcome('')
  expect(fast).toEqual(await outcome(' '.repeat(48)))
  return fast
}

function cellMaker(seed) {
  const random = seededRandom(seed)
  const upTo = (limit) => Math.floor(random() * limit)
  const pick = (choices) => choices[upTo(choices.length)]
  const digits = (count) => Array.from({ length: count }, () => upTo(10)).join('')
  const damage = (cell) => {
    if (random() > 0.05) return cell
    const at = upTo(cell.length)
    return pick([
      'NA',
      'null',
      cell.slice(0, at) + pick([...'09.,:/-+eZ', '']) + cell.slice(at + 1),
    ])
  }
  const columnsOf = (count, makerOf) =>
    Array.from({ length: count }, () => {
      const make = makerOf()
      return Array.from({ length: 4 }, () => damage(make()))
    })
  return { upTo, pick, digits, columnsOf }
}

test('dates in the common forms are read, and their order judged, as the general parser does', async () => {
  const { upTo, pick, digits, columnsOf } = cellMaker(13)
  const two = (limit) => String(upTo(limit)).padStart(2, '0')
  const makerOf = () => {
    const [separator, order, days] = [pick([...'/.-']), upTo(3), pick([12, 31])]
    const small = (number) => String(number).padStart(pick([1, 2]), '0')
    const time = () =>
      `${pick([' ', 'T'])}${small(upTo(24))}:${two(60)}` +
      pick(['', `:${two(60)}`, `:${two(60)}.${digits(1 + upTo(9))}`, ':00.000000']) +
      pick(['', 'Z', `+${two(24)}:${two(60)}`, `-${two(24)}${two(60)}`, `+${two(24)}`])
    const half = () => ` ${small(upTo(13))}:${two(60)} ${pick(['AM', 'pm', 'PM'])}`
    const ending = pick([() => '', time, half])
    return () => {
      const [year, month, day] = [1890 + upTo(200), small(1 + upTo(12)), small(1 + upTo(days))]
      const parts = [
        [year, month, day],
        [month, day, year],
        [day, month, year],
      ][order]
      return parts.join(separator) + ending()
    }
  }
  const { types } = await expectSameAsGeneral(columnsOf(4000, makerOf))
  expect(types.filter((type) => type === 'date').length).toBeGreaterThan(3000)
  for (let round = 0; round < 60; round++) await expectSameAsGeneral(columnsOf(2, makerOf))
})

test('the loop for whole seconds stops at a wrong character or part, in any place', async () => {
  const { upTo, pick, columnsOf } = cellMaker(16)
  const two = (limit) => String(upTo(limit)).padStart(2, '0')
  const makerOf = () => {
    const separator = pick([' ', 'T'])
    return () => {
      const year = pick(['0000', '0001', '1900', '2000', '2023', '2024', '2024', '9999'])
      const day = pick([`${two(14)}-${two(33)}`, '02-29', '12-31', '01-01', '06-30'])
      const cell = [...`${year}-${day}${separator}${two(25)}:${two(61)}:${two(61)}`]
      if (upTo(8) === 0) cell[upTo(cell.length)] = pick([...'0/:-T x'])
      return cell.join('')
    }
  }
  const { types } = await expectSameAsGeneral(columnsOf(4000, makerOf))
  expect(types.filter((type) => type === 'date').length).toBeGreaterThan(200)
})

test('numbers with an exponent get the bits of Number, and show their mark as others do', async () => {
  const { upTo, pick, digits, columnsOf } = cellMaker(14)
  const numberOf = (mark, decimals) =>
    `${pick(['', '-'])}${upTo(pick([2, 10, 2000]))}${mark}${digits(decimals)}` +
    `${pick([...'eE'])}${pick(['', '+', '-', '-0'])}${upTo(pick([10, 30, 130]))}`
  const cells = Array.from({ length: 100_000 }, () => numberOf('.', 1 + upTo(20)))
  // From 2^53 on, every odd number is a tie.
  cells.push('9.007199254740993e15', '9.007199254740995e15', '900719925474099.31e1', '-0.0e0')
  const { columns } = await read(`n,v\n${cells.map((cell) => `1,${cell}\n`).join('')}`)
  expect(cells.filter((cell, row) => !Object.is(columns.v[row], Number(cell)))).toEqual([])

  const makerOf = () => {
    const [mark, decimals] = [pick([...'.,']), pick([1, 3, 3, 16])]
    return () => numberOf(mark, decimals)
  }
  for (let round = 0; round < 150; round++) await expectSameAsGeneral(columnsOf(2, makerOf))
})

test('a word for a missing value hides no other cell of its length', async () => {
  const cells = Array.from({ length: 30_000 }, (_, row) => ['NA', '1.5', '12', 'null'][row % 4])
  const columnOf = async (all) =>
    (await read(`n,v\n${all.map((cell) => `1,${cell}\n`).join('')}`)).columns.v
  expect(await columnOf(cells)).toEqual(cells.map((cell) => Number(cell) || null))
  for (const word of ['NB', 'nulK', 'nul', 'nulls']) {
    expect(await columnOf([...cells, word])).toEqual([...cells, word])
  }
})

test('decimals of mixed lengths keep their bits, and show their mark as others do', async () => {
  const { upTo, pick, digits, columnsOf } = cellMaker(15)
  const numberOf = (mark, decimals = upTo(12)) =>
    `${pick(['', '-'])}${pick([0, upTo(1000), upTo(10 ** (17 - decimals))])}`.slice(
      0,
      decimals ? 20 : 15,
    ) + (decimals > 0 ? mark + pick([digits(decimals), '0'.repeat(decimals)]) : '')
  const cells = Array.from({ length: 50_000 }, () => numberOf('.'))
  const { columns } = await read(`n,v\n${cells.map((cell) => `1,${cell}\n`).join('')}`)
  expect(cells.filter((cell, row) => !Object.is(columns.v[row], Number(cell)))).toEqual([])

  const makerOf = () => {
    const mark = pick([...'.,'])
    return () =>
      pick([`${1e8 + upTo(1e8)}`, `${upTo(1000)}${mark}${digits(3)}`, numberOf(mark).slice(0, 16)])
  }
  // Where plain numbers rule out the last mark, no single cell is named as the cause.
  await expectSameAsGeneral(columnsOf(2000, makerOf), {}, 'mixed-types')
})
