import { truncateSync, utimesSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { scratchFiles } from '../../support/read-files.js'
import { readPlain } from '../../support/read-plain.js'

const { pathOf, read, write } = scratchFiles()
const fileOf = (words) => `id,name\r\n${words.map((word, row) => `${row},${word}\r\n`).join('')}`

describe('encodings', () => {
  const WORLD = ['Żabi', 'Λίμνη', '玄米茶', '🐙']
  test.each([
    ['windows-1252', ['café']],
    ['windows-1252', ['Müller', 'Größe', 'Köln']],
    ['windows-1252', ['£5 off', '20°C', 'it’s']],
    ['windows-1252', ['São João', 'Coração', 'España', 'Århus', 'Ærø']],
    ['windows-1252', ['José', 'Hélène', 'Sánchez', 'Jürgen', 'Søren']],
    ['windows-1252', ['Þórður', 'Reykjavík', 'Ísafjörður']],
    ['windows-1252', ['Grüße', 'Füße']],
    ['windows-1252', ['€']],
    ['windows-1252', ['ÉCOLE', '½ price', '5 µm', 'A–Z']],
    ['windows-1250', ['Łódź', 'Kraków', 'Gdańsk', 'Wrocław', 'Częstochowa', 'Świętokrzyskie']],
    ['windows-1250', ['Plzeň', 'České Budějovice', 'Přerov', 'Ústí nad Labem', 'Děčín']],
    ['windows-1251', ['Москва', 'Нижний Новгород', 'Екатеринбург', 'Казань']],
    ['koi8-r', ['Москва', 'Нижний Новгород', 'Екатеринбург', 'Казань']],
    ['windows-1253', ['Αθήνα', 'Θεσσαλονίκη', 'Πάτρα', 'Ηράκλειο της Κρήτης']],
    ['windows-1254', ['İstanbul', 'Eskişehir', 'Diyarbakır', 'Muğla', 'Şanlıurfa', 'Balıkesir']],
    ['shift_jis', ['東京', '大阪', 'さっぽろ']],
    ['shift_jis', ['山田太郎', '佐藤花子']],
    ['euc-jp', ['東京の天気は晴れです', '大阪のたこ焼き']],
    ['gb18030', ['北京是中国的首都', '上海', '广州的天气很好']],
    ['big5', ['台北是一個大城市', '高雄的天氣很好']],
    ['gb18030', ['成都', '南京', '杭州']],
    ['euc-kr', ['김민준', '박서연']],
    ['euc-kr', ['서울은 한국의 수도입니다', '부산', '대구']],
    ['utf-16le', WORLD],
    ['utf-16be', WORLD],
  ])('%s without a mark: %j', async (encoding, words) => {
    expect((await read(iconv.encode(fileOf(words), encoding))).columns.name).toEqual(words)
  })

  test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le'])('%s with a mark', async (encoding) => {
    const result = await read(iconv.encode(fileOf(WORLD), encoding, { addBOM: true }))
    expect(result).toMatchObject({
      names: ['id', 'name'],
      columns: { name: WORLD },
      detected: { encoding },
      codes: [],
    })
  })

  test('one stray byte does not spoil the rest of a UTF-8 file', async () => {
    const bytes = Buffer.concat([
      Buffer.from(fileOf(WORLD)),
      Buffer.from('4,caf\xe9\r\n', 'latin1'),
    ])
    expect(await read(bytes)).toMatchObject({
      columns: { name: [...WORLD, 'café'] },
      codes: ['encoding-guessed'],
    })
  })

  test('nor the rest of its own cell', async () => {
    const bytes = Buffer.concat([Buffer.from('name\nDörü-Teçsévü Vu'), Buffer.of(0xeb, 10)])
    expect((await read(bytes)).rows).toEqual([['Dörü-Teçsévü Vuë']])
  })

  test('a chosen encoding holds, and what it cannot decode is reported', async () => {
    const bytes = Buffer.from(fileOf(['ok', '\xe0\xe1']), 'latin1')
    expect((await read(bytes, { encoding: 'windows-1251' })).columns.name).toEqual(['ok', 'аб'])
    expect((await read(bytes, { encoding: 'utf-8' })).warnings).toMatchObject([
      { code: 'undecodable', line: 3 },
    ])
    await expect(read(bytes, { encoding: 'klingon' })).rejects.toMatchObject({ code: 'argument' })
  })

  test('JSON in UTF-16 under a .csv name', async () => {
    expect((await read(iconv.encode('[{"a":"é"}]', 'utf-16le'))).rows).toEqual([['é']])
  })
})

describe('refusals', () => {
  const noise = Buffer.from(Array.from({ length: 4000 }, (_, at) => (at * 7919) % 251))
  test.each([
    ['an empty file', '', /is empty/],
    ['a blank file', '\n\n', /has no rows/],
    ['binary data', noise, /binary data/],
    ['a PDF', '%PDF-1.7\n', /PDF/],
    ['a web page with a mark', '\ufeff\n<html><body>a,b</body>', /web page/],
    ['a cut-off gzip file', gzipSync(fileOf(['a', 'b'])).subarray(0, 25), /cut-off gzip/],
    ['gzip within gzip within gzip', gzipSync(gzipSync(gzipSync('a\n'))), /Unpack it first/],
  ])('%s', async (_, content, cause) => {
    const error = await read(content).catch((thrown) => thrown)
    expect(error).toMatchObject({ name: 'OctopusError', message: expect.stringMatching(cause) })
    expect(error.message).toContain('table.csv')
  })

  test.each(['// exported today', '```json'])('JSON under the line %s', async (line) => {
    const path = write(`${line}\n[{"a": 1, "b": 2}]\n`, 'table.json')
    await expect(readPlain(path)).rejects.toThrow(/line 1 is not valid JSON/)
  })

  test('a missing file', async () => {
    await expect(readPlain(pathOf('nothing.csv'))).rejects.toThrow(/nothing.csv was not found/)
  })

  test('a small file that unpacks to a huge one', async () => {
    const member = gzipSync(Buffer.alloc(2 ** 24, '1\n'), { level: 9 })
    await expect(read(Buffer.concat(Array(40).fill(member)))).rejects.toMatchObject({
      code: 'limit',
    })
  })

  test.each([
    ['cut short', (path) => truncateSync(path, 100)],
    ['rewritten', (path) => writeFileSync(path, fileOf(Array(500).fill('new')))],
  ])('a file that is %s during the read', async (_, change) => {
    const path = write(fileOf(Array(500).fill('old')))
    // A file's time is coarse, and the change must give it another.
    utimesSync(path, 1, 1)
    const execution = { threads: 1, morselRows: 100, onProgress: () => change(path) }
    await expect(readPlain(path, {}, { execution, chunkBytes: 1000 })).rejects.toThrow(
      /changed or was cut short/,
    )
  })
})

test('a preview of a large gzip file unpacks only its beginning', async () => {
  const whole = gzipSync(`a,b\n${'1,"x"\n'.repeat(3_000_000)}`)
  const { rows, detected } = await read(whole.subarray(0, -100), {}, { previewRows: 3 })
  expect([rows.length, detected.compression]).toEqual([3, 'gzip'])
})
