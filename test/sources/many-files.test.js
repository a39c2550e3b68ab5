import { execFileSync } from 'node:child_process'
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { writeTable } from '../../src-engine/io/write-table.ts'
import { fingerprintOf } from '../../src-engine/sources/file-source.ts'
import { nameMatcher } from '../../src-engine/sources/list/pattern.ts'
import { readLocation } from '../../src-engine/sources/read-location.ts'
import { CancelFlag } from '../../src-engine/threads/cancel-flag.ts'
import { folderWith } from '../host/support.js'
import { isPosix } from '../support/system.js'
import { executions, plainOf } from '../support/tables.js'
import { rowsXml, workbookBytes } from '../support/workbooks.js'

async function read(location, overrides = {}, request = {}) {
  const result = await readLocation(location, { overrides, execution: executions[1], ...request })
  const types = result.table.vectors.map(({ type }) => type)
  const said = result.warnings.map(({ message }) => message)
  return { ...plainOf(result.table), types, said, detected: result.detected, table: result.table }
}
const readFolder = (files, ...rest) => read(folderWith(files)(), ...rest)
const filesOf = ({ rows }) => [...new Set(rows.map((row) => row.at(-1)))]
const zipOf = (files, level) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
    { level },
  )
const ONE = 'n\n1\n'

describe('which files', () => {
  test('a folder gives its tables in natural order, and names what it leaves out', async () => {
    const clutter = [
      '.a.csv',
      '~$b.xlsx',
      '.git/c.csv',
      'README.txt',
      '_SUCCESS',
      'r.octopus',
      '_temporary/d.csv',
    ]
    const path = folderWith({
      ...Object.fromEntries(
        ['m10.csv', 'm2.csv', 'M3.txt', 'old/m1.csv', ...clutter].map((name) => [name, ONE]),
      ),
      'notes.txt': 'Ask for May again\n',
      'logo.png': 'x',
      'empty.csv': '',
    })
    symlinkSync(path(), path('old/loop'), 'junction')
    symlinkSync(path('..'), path('up'), 'junction')
    if (isPosix) symlinkSync(path('m10.csv'), path('latest.csv'))
    const table = await read(path())
    expect(table.rows).toEqual(
      ['m2.csv', 'M3.txt', 'm10.csv', 'old/m1.csv'].map((file) => [1, file]),
    )
    expect(table.said).toEqual([
      'Left out as not a table: logo.png.',
      'Left out as empty: empty.csv.',
      'Left out as unlike the other files: notes.txt.',
    ])
  })

  test('patterns and lists; a path that exists is no pattern', async () => {
    const names = ['a1.csv', 'a[1].csv', 'b.tsv', 'x [2]/c.csv', 'x [2]/y/d.csv']
    const path = folderWith(Object.fromEntries(names.map((name) => [name, ONE])))
    expect(filesOf(await read(path('*.csv')))).toEqual(['a[1].csv', 'a1.csv'])
    expect(filesOf(await read(path('?.{tsv,psv}')))).toEqual(['b.tsv'])
    expect(filesOf(await read(path('x [2]/**/*.csv')))).toEqual(['c.csv', 'y/d.csv'])
    expect(filesOf(await read([path('b.tsv'), path('a1.csv'), path('b.tsv')]))).toEqual([
      'a1.csv',
      'b.tsv',
    ])
    expect((await read(path('a[1].csv'))).names).toEqual(['n'])
    await expect(read(path('a[12].csv'), { rules: 1 })).rejects.toThrow('was not found')
    await expect(read(path('*.json'))).rejects.toThrow(/no file with a table in .*\*\.json/)
    await expect(read([path('a1.csv'), path('gone.csv')])).rejects.toThrow('gone.csv was not found')
    await expect(read([])).rejects.toThrow('empty')
    await expect(read(Array(50_001).fill('a.csv'))).rejects.toThrow('more than 50,000 files')
  })

  test('a name matches as the same regular expression does', () => {
    const tokens = {
      a: 'a',
      b: 'b',
      '*': '.*',
      '?': '.',
      '[a-b]': '[a-b]',
      '[!a]': '[^a]',
      '{a,bc}': '(a|bc)',
    }
    const pattern = fc.array(fc.constantFrom(...Object.keys(tokens)), { maxLength: 5 })
    const name = fc.string({ unit: fc.constantFrom(...'abc'), maxLength: 5 })
    const same = (parts, text) =>
      nameMatcher(parts.join(''))(text) ===
      new RegExp(`^${parts.map((it) => tokens[it]).join('')}$`).test(text)
    fc.assert(fc.property(pattern, name, same), { seed: 1, numRuns: 2000 })
  })

  test('the fingerprint follows the tables alone', async () => {
    const path = folderWith({ 'a.csv': ONE })
    const before = await fingerprintOf(path())
    writeFileSync(path('.lock'), 'x')
    expect(await fingerprintOf(path())).toBe(before)
    writeFileSync(path('b.csv'), ONE)
    expect(await fingerprintOf(path())).not.toBe(before)
  })
})

describe('one table', () => {
  const FAMILIES = [
    ['1', '20', '007', '1.50', '', 'NA'],
    ['1,234', '1,5', '1.234', '2.5', '7'],
    ['01/02/2024', '13/02/2024', '02/13/2024', '2024-03-05', ''],
    ['true', 'FALSE', 'null', '1'],
    ['$5', '6', '€7', '8%'],
    ['x', '""', '"a\nb"', '"c;""d"""', '=1+1', ' 3 ', '#N/A'],
  ]
  const columnOf = fc
    .constantFrom(...FAMILIES)
    .chain((family) => fc.shuffledSubarray(family, { minLength: 1, maxLength: 3 }))
  const fileOf = (columns) =>
    fc.record({
      rows: fc.array(fc.tuple(...columns.map((cells) => fc.constantFrom(...cells))), {
        maxLength: 4,
      }),
      end: fc.constantFrom('\n', '\r\n'),
      closed: fc.boolean(),
      gzip: fc.boolean(),
    })
  const folders = fc
    .tuple(columnOf, columnOf)
    .chain((columns) => fc.array(fileOf(columns), { minLength: 2, maxLength: 4 }))

  test.each([false, true])(
    'has the types and values of one file (columns in any order: %s)',
    async (shuffled) => {
      const check = async (files) => {
        const lines = (rows, turn) => rows.map((row) => (turn ? row.toReversed() : row).join(';'))
        const header = ['id', 'a', 'b']
        const all = files.flatMap(({ rows }, at) => rows.map((row) => [`r${at}`, ...row]))
        const entries = files.map(({ rows, end, closed, gzip }, at) => {
          const body = lines([header, ...rows.map((row) => [`r${at}`, ...row])], shuffled && at % 2)
          const text = body.join(end) + (closed ? end : '')
          return [`parts/${at}.csv`, gzip ? gzipSync(text) : text]
        })
        const path = folderWith({
          ...Object.fromEntries(entries),
          'one.csv': lines([header, ...all]).join('\n'),
        })
        const [one, many] = [
          await read(path('one.csv')),
          await read(path('parts'), {}, { chunkBytes: 7 }),
        ]
        expect(many.types).toEqual([...one.types, 'text'])
        expect(many.rows).toEqual(one.rows.map((row) => [...row, `${row[0].slice(1)}.csv`]))
      }
      await fc.assert(fc.asyncProperty(folders, check), { seed: 2, numRuns: 30 })
    },
  )

  test('a warning names the file and the place in it', async () => {
    const numbers = `n,m\n${'1,2\n'.repeat(30)}`
    expect((await readFolder({ 'a.csv': numbers, 'b.csv': 'n,m\n1,2\nlots,2\n3\n' })).said).toEqual(
      [
        'Fewer than 2 cells on line 4 of b.csv. The rest are missing.',
        'Column "n" is text because line 3 of b.csv has "lots".',
      ],
    )
    const other = await readFolder({ 'a.csv': numbers, 'b.csv': 'k,n\n"x\ny",1\nz,lots\n' })
    expect(other.rows.at(-1)).toEqual(['lots', null, 'z', 'b.csv'])
    expect(other.said).toEqual([
      'b.csv: No column "m", so those cells are missing. Has "k", which other files lack.',
      'Column "n" is text because row 2 of b.csv has "lots".',
    ])
    await expect(readFolder({ 'a.csv': numbers, 'b.json': '[{"n": 1},' })).rejects.toThrow(
      /b\.json/,
    )
  })

  test('a layout that changes in a long series keeps every row with its file', async () => {
    const numbers = [...Array(40).keys()]
    const textOf = (n) =>
      n === 0 || n === 20 ? `n\n${n}\n` : n < 20 ? `n,m\n${n},x\n` : `m,n\nx,${n}`
    const files = Object.fromEntries(numbers.map((n) => [`${n}.csv`, textOf(n)]))
    const { rows } = await readFolder(files)
    expect(rows).toEqual(numbers.map((n) => [n, n % 20 === 0 ? null : 'x', `${n}.csv`]))
  })

  test('each file keeps its own titles, delimiter and encoding', async () => {
    const { rows } = await readFolder({
      'a.csv': '\ufeffcity,n\nOslo,1\n',
      'b.csv': 'Sales in May\n\ncity;n\nLima;2\nPune;3\n',
      'c.csv': Buffer.from('city,n\nZürich,4\n', 'latin1'),
      'd.csv': Buffer.from('\ufeffcity\tn\nKraków\t5\n', 'utf16le'),
    })
    expect(rows.map((row) => row.join())).toEqual([
      'Oslo,1,a.csv',
      'Lima,2,b.csv',
      'Pune,3,b.csv',
      'Zürich,4,c.csv',
      'Kraków,5,d.csv',
    ])
  })

  test('formats mix, and a column that they disagree on is text as written', async () => {
    const path = folderWith({
      'in/1.json': '[{"code": 1.50, "n": 1}]',
      'in/2.csv.gz': gzipSync('n,code\n2,2.50\n'),
      'in/5.jsonl': '{"code": "007", "n": null}\n',
      'seed.csv': 'code,n\n3,3\n',
    })
    const { table } = await read(path('seed.csv'))
    for (const name of ['3.parquet', '4.xlsx'])
      await writeTable(table, path(`in/${name}`), {}, executions[0])
    const { rows, said } = await read(path('in'))
    expect(rows).toEqual([
      ['1.50', 1, '1.json'],
      ['2.50', 2, '2.csv.gz'],
      ['3', 3, '3.parquet'],
      ['3', 3, '4.xlsx'],
      ['007', null, '5.jsonl'],
    ])
    expect(said).toEqual([
      'Column "code" is text because it is number in 1.json and text in 5.jsonl.',
    ])
  })

  test('hundreds of files are read side by side, and the last still decides', async () => {
    const numbers = [...Array(300).keys()]
    const textOf = (n) => (n === 299 ? '{"n": "007"}' : `{"n": ${n}}`)
    const path = folderWith(Object.fromEntries(numbers.map((n) => [`f${n}.json`, textOf(n)])))
    expect((await read(path())).rows).toEqual(
      numbers.map((n) => [n === 299 ? '007' : String(n), `f${n}.json`]),
    )
    writeFileSync(path('f150.json'), '{"n":')
    await expect(read(path())).rejects.toMatchObject({ code: 'format', file: path('f150.json') })
  })

  test('key=value folders are typed columns, and a taken name gets a number', async () => {
    const { names, rows, said } = await readFolder({
      'year=2024/day=2024-03-05/city=New%20York/p.csv': 'file,year\nx,2024\n',
      'year=2025/day=2025-01-02/city=__HIVE_DEFAULT_PARTITION__/p.csv': 'file,year\ny,2025\n',
    })
    expect(names).toEqual(['file', 'year', 'day', 'city', 'file_2'])
    expect(rows.map((row) => row.slice(0, 4))).toEqual([
      ['x', 2024, Date.UTC(2024, 2, 5), 'New York'],
      ['y', 2025, Date.UTC(2025, 0, 2), null],
    ])
    expect(said).toEqual([expect.stringContaining('"file_2"')])
  })

  test('overrides hold for all files, even for a column that some lack', async () => {
    const files = {
      'k=1/a.csv': 'n\n1\n',
      'k=2/b.csv': 'n,born\n2,1990\n',
      'k=3/c.json': '{"n": 3}',
    }
    const overrides = { types: { n: 'text', k: 'text' }, dateReadings: { born: 'year' } }
    expect((await readFolder(files, overrides)).rows.map((row) => row.slice(0, 3))).toEqual([
      ['1', null, '1'],
      ['2', Date.UTC(1990, 0), '2'],
      ['3', null, '3'],
    ])
    expect((await readFolder(files, overrides, { previewRows: 5 })).rows).toEqual([
      ['1', '1', 'k=1/a.csv'],
    ])
    await expect(readFolder(files, { types: { gone: 'text' } })).rejects.toThrow('no column "gone"')
  })
})

describe('a zip', () => {
  test('with one data file is that file, whatever it is called', async () => {
    const files = {
      'out/hires.csv': 'hire,km\n1,4.5\n',
      '__MACOSX/out/._hires.csv': 'x',
      'README.md': 'Hello',
    }
    const table = await read(folderWith({ download: zipOf(files) })('download'))
    expect(table).toMatchObject({
      names: ['hire', 'km'],
      rows: [[1, 4.5]],
      said: [],
      detected: { compression: 'zip' },
    })
  })

  test.each([0, 6])('with several is a folder, also inside one (level %i)', async (level) => {
    const path = folderWith({
      'a.zip': zipOf({ 'x/10.csv': 'n\n007\n', 'x/9.csv': ONE }, level),
      'b.json': '{"n": 2}',
    })
    expect((await read(path('a.zip'))).rows).toEqual([
      ['1', '9.csv'],
      ['007', '10.csv'],
    ])
    expect(filesOf(await read(path()))).toEqual(['a.zip/x/9.csv', 'a.zip/x/10.csv', 'b.json'])
  })

  test('that is damaged, too large or without a table is refused', async () => {
    const good = Buffer.from(zipOf({ 'a.csv': 'n\n12345\n' }, 0))
    const huge = Buffer.from(zipOf({ 'a.csv': ONE }))
    huge.writeUInt32LE(2 ** 31, huge.indexOf('PK\x01\x02') + 24)
    const path = folderWith({
      'cut.zip': good.subarray(0, 50),
      'changed.zip': Buffer.from(good.toString('latin1').replace('12345', '12346'), 'latin1'),
      'huge.zip': huge,
      'none.zip': zipOf({ 'a.pdf': 'x' }),
    })
    await expect(read(path('cut.zip'))).rejects.toThrow('damaged or cut-off zip')
    await expect(read(path('changed.zip'))).rejects.toThrow(/a\.csv .*checksum/)
    await expect(read(path('huge.zip'))).rejects.toThrow('unpacks to more than 512 MB')
    await expect(read(path('none.zip'))).rejects.toThrow(/no file with a table.*a\.pdf/)
  })
})

test.runIf(process.platform === 'linux')('a cancel ends the wait for an idle pipe', async () => {
  const path = folderWith()('pipe')
  execFileSync('mkfifo', [path])
  const cancel = new CancelFlag()
  const reading = read(path, {}, { execution: { ...executions[0], cancel } })
  cancel.cancel()
  await expect(reading).rejects.toThrow('cancelled')
})

describe('files from different places', () => {
  const valuesOf = ({ rows }) => rows.map((row) => row.slice(0, -1))

  test('each delimiter keeps its own decimal mark and day order', async () => {
    const table = await readFolder({
      'a.csv': 'kg,day\n1.250,01/02/2024\n',
      'b.csv': 'kg;day\n1,5;25/01/2024\n',
      'c.csv': 'kg;day\n1,250;01/02/2024\n',
    })
    expect(valuesOf(table)).toEqual([
      [1.25, Date.UTC(2024, 0, 2)],
      [1.5, Date.UTC(2024, 0, 25)],
      [1.25, Date.UTC(2024, 1, 1)],
    ])
    expect(table.said).toEqual([expect.stringMatching(/^a.csv: The dates/)])
  })

  test('both decimal marks under one delimiter make text, with a warning', async () => {
    const table = await readFolder({ 'a.csv': 'k;n\na;1,5\n', 'b.csv': 'k;n\nb;2.5\n' })
    expect([table.types[1], table.said]).toEqual(['text', [expect.stringMatching(/"n" is text/)]])
  })

  test('the text cells of one workbook decide for another', async () => {
    const book = (...row) => workbookBytes({ sheets: { One: rowsXml([['day', 'kg'], row]) } })
    const table = await readFolder({
      'a.xlsx': book('01/02/2024', '1,250'),
      'b.xlsx': book('13/02/2024', '1,5'),
    })
    expect([valuesOf(table)[0], table.said]).toEqual([[Date.UTC(2024, 1, 1), 1.25], []])
  })

  test('a table beside files that describe it can be read alone', async () => {
    const zip = folderWith({
      'all.zip': zipOf({ 'about.csv': 'note\nx\n', 'data.csv': 'a,b\n1,2\n' }),
    })('all.zip')
    const { warnings } = await readLocation(zip, { overrides: {}, execution: executions[0] })
    expect((await read(zip, warnings[0].overrides)).rows).toEqual([[1, 2]])
    await expect(read(zip, { member: 'x.csv' })).rejects.toThrow('It has "about.csv"')
  })
})

describe('small files that are read together', () => {
  // An override that changes nothing has them read one by one.
  async function expectAsAlone(files, type) {
    const path = folderWith(files)()
    const outcome = (overrides) =>
      read(path, overrides).then(
        (result) => ({ ...result, table: undefined }),
        ({ message }) => message,
      )
    const together = await outcome({})
    expect(together).toEqual(await outcome({ type }))
    return together
  }

  test('JSON gives what its files give alone', () => {
    const value = fc.constantFrom(
      1,
      2.5,
      'x',
      true,
      null,
      '2024-01-01',
      '2024-01-01T00:00:00.1234Z',
      { c: 1 },
      [{ d: 1 }, { d: 2 }],
      [],
    )
    const records = fc.array(fc.record({ a: value, b: value }, { requiredKeys: [] }), {
      minLength: 1,
      maxLength: 2,
    })
    const lines = (rows) => rows.map((row) => JSON.stringify(row)).join('\n')
    const writers = {
      json: JSON.stringify,
      jsonl: lines,
      'jsonl.gz': (rows) => gzipSync(lines(rows)),
      ndjson: (rows) => `${lines(rows)}\n{"a":1}\n{"cut`,
    }
    return fc.assert(
      fc.asyncProperty(
        fc.array(records, { minLength: 3, maxLength: 4 }),
        fc.constantFrom(...Object.keys(writers)),
        async (all, ending) => {
          await expectAsAlone(
            Object.fromEntries(all.map((rows, at) => [`${at}.${ending}`, writers[ending](rows)])),
            'json',
          )
        },
      ),
      { seed: 14, numRuns: 80 },
    )
  })

  test('so does Parquet, also where a file differs or is cut off', async () => {
    const path = folderWith({})
    const parquet = async (text) => {
      writeFileSync(path('in.csv'), text)
      await writeTable((await read(path('in.csv'))).table, path('out.parquet'), {}, executions[0])
      return readFileSync(path('out.parquet'))
    }
    const files = {}
    for (const at of [1, 2, 3])
      files[`${at}.parquet`] = await parquet(`n,s\n${`${at},s${at}\n`.repeat(at)}`)
    expect((await expectAsAlone(files, 'parquet')).rows.at(-1)).toEqual([3, 's3', '3.parquet'])
    const other = await parquet('n,s\nx,y\n')
    expect((await expectAsAlone({ ...files, '4.parquet': other }, 'parquet')).types[0]).toBe('text')
    expect(
      await expectAsAlone({ ...files, '4.parquet': other.subarray(0, -9) }, 'parquet'),
    ).toContain('4.parquet')
  })
})
