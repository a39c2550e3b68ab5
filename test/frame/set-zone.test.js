import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { tableFromIPC } from '@uwdata/flechette'
import { expect, test } from 'vitest'
import { Octopus } from '../../src-engine/index.ts'
import { scriptUrl } from '../support/built.js'
import { openDuckDB, sqlText } from '../support/duckdb.js'
import { scratchFolder } from '../support/scratch-folder.js'
import { CHANGES, clockText, instantsNear } from '../support/zones.js'

const NEW_YORK = 'America/New_York'
const pathOf = scratchFolder()
function read(name, content, options) {
  writeFileSync(pathOf(name), content)
  return Octopus.read(pathOf(name), options)
}
const zonesOf = (df) => df.headers.map((name) => df.col(name).zone)
const timesOf = (df, name = 't') => df.col(name).toArray().map(Number)
const frameOf = (times) =>
  read('times.csv', `t\n${times.map((time) => new Date(time).toJSON()).join('\n')}`)

test('dates are in UTC where their source had offsets, and have no zone elsewhere', async () => {
  const texts = [
    '2024-03-31T23:30:00-07:00',
    '2024-03-31T23:30:00Z',
    '2024-03-31 23:30 UTC',
    '2024-03-31 23:30:00',
    '2024-03-31',
  ]
  const zones = ['UTC', 'UTC', 'UTC', undefined, undefined]
  const csv = `a,b,c,d,e\n${`${texts}\n`.repeat(3)}`
  const json = JSON.stringify(Array(3).fill({ ...texts }))
  expect(zonesOf(await read('a.csv', csv))).toEqual(zones)
  expect(zonesOf(await read('a.json', json))).toEqual(zones)
  expect(zonesOf((await read('a.csv', csv, { types: 'text' })).cast(null, 'date'))).toEqual(zones)

  const duck = await openDuckDB()
  const select =
    "SELECT TIMESTAMPTZ '2024-03-31 23:30:00-07', TIMESTAMP '2024-03-31 23:30', DATE '2024-03-31'"
  await duck.connection.run(`COPY (${select}) TO ${sqlText(pathOf('a.parquet'))}`)
  duck.close()
  expect(zonesOf(await Octopus.read(pathOf('a.parquet')))).toEqual(['UTC', undefined, undefined])
})

test('the zone outlasts every verb that keeps dates', async () => {
  const source = await read('a.csv', 'k,t\n1,2024-04-01T03:30Z\n2,\n1,2024-04-02T03:30Z\n')
  const df = source.setZone('t', NEW_YORK)
  const others = await read('b.csv', 'k\n1\n9\n')
  const computed = (expr) => df.copy().with_columns({ name: 't', expr })
  const results = [
    df.rename({ t: 'u' }).rename({ u: 't' }).sort('t').query('k = 1').distinct(),
    ...['inner', 'left', 'outer'].map((how) => others.join(df, 'k', how)),
    df.join(df, 't', 'outer'),
    others.concat(df),
    df.concat(source),
    df.groupBy(['t'], [{ op: 'size', name: 'n' }]),
    ...['min', 'max', 'mean', 'median', 'first', 'last'].map((op) =>
      df.groupBy(['k'], [{ op, column: 't', name: 't' }]),
    ),
    df.copy().fillNA('2024-05-01', 't'),
    df.fillDown(),
    df.clip('t', new Date(0)),
    df.copy().setVal(0, 't', '2024-05-01'),
    df.clone(),
    computed("coalesce(t, '2024-01-01')"),
    computed("date_add('day', k, date_trunc('month', t))"),
  ]
  expect(results.map((each) => each.col('t').zone)).toEqual(results.map(() => NEW_YORK))
  expect(source.col('t').zone).toBe('UTC')
})

test('text is local time, and a Date is an instant', async () => {
  const df = (await read('a.csv', 'k,t\n1,2024-04-01T03:30Z\n2,\n')).setZone('t', NEW_YORK)
  expect(df.where('2024-03-31 23:30', 't').rowCount).toBe(1)
  expect(df.where(new Date('2024-04-01T03:30Z'), 't').rowCount).toBe(1)
  expect(df.col('t').extract_hour().toArray()).toEqual([23, null])
  expect(df.fillNA('2024-01-01 09:00', 't').val(1, 't')).toEqual(new Date('2024-01-01T14:00Z'))
})

test('local times keep their reading, and plain days their day', async () => {
  const df = await read(
    'a.csv',
    'day,t\n2018-11-04,2018-11-04 09:00\n2018-11-05,2018-06-01 09:00\n',
  )
  const zone = 'America/Sao_Paulo'
  const local = df.setZone('t', zone, { local: true }).setZone('day', zone)
  await local.write(pathOf('out.csv'))
  expect(readFileSync(pathOf('out.csv'), 'utf8')).toBe(
    'day,t\n2018-11-04,2018-11-04T09:00:00-02:00\n2018-11-05,2018-06-01T09:00:00-03:00\n',
  )
  for (const name of ['out.parquet', 'out.arrow', 'out.xlsx']) {
    await df.setZone('day', 'Asia/Tokyo').write(pathOf(name))
    expect(timesOf(await Octopus.read(pathOf(name)), 'day')).toEqual(timesOf(df, 'day'))
  }
  expect(() => local.join(df, 'day')).toThrow(
    'is plain days on the right. Give both that time zone',
  )
  expect(() => local.concat(df)).toThrow('plain days in another')
  expect(local.join(df.setZone('day', zone), 'day').rowCount).toBe(2)
})

test.each(Object.keys(CHANGES))(
  'exports from %s keep the instants, and xlsx the clock',
  async (zone) => {
    const times = instantsNear(zone).filter((time) => time % 1000 === 0)
    const df = (await frameOf(times)).setZone('t', zone)
    const again = async (name) => {
      await df.write(pathOf(name))
      return Octopus.read(pathOf(name))
    }
    for (const name of ['out.csv', 'out.json']) expect(timesOf(await again(name))).toEqual(times)
    for (const name of ['out.arrow', 'out.parquet']) {
      const back = await again(name)
      expect(timesOf(back)).toEqual(times)
      expect(back.warnings).toEqual([{ code: 'time-zone', message: expect.stringContaining(zone) }])
    }
    expect(tableFromIPC(readFileSync(pathOf('out.arrow'))).schema.fields[0].type.timezone).toBe(
      zone,
    )

    const recent = times.filter((time) => time > 0)
    await (await frameOf(recent)).setZone('t', zone).write(pathOf('out.xlsx'))
    const shown = timesOf(await Octopus.read(pathOf('out.xlsx'))).map((time) =>
      clockText(time, 'UTC'),
    )
    expect(shown).toEqual(recent.map((time) => clockText(time, zone)))

    await df.write(pathOf('out.sql'))
    const duck = await openDuckDB()
    await duck.connection.run(readFileSync(pathOf('out.sql'), 'utf8'))
    const [[table]] = await duck.rows('SHOW TABLES')
    expect((await duck.rows(`FROM "${table}"`)).flat()).toEqual(times)
    duck.close()
  },
)

test("nothing depends on the process's zone", () => {
  writeFileSync(
    pathOf('in.csv'),
    't,u\n2024-03-10 02:30,"Mar 31, 2024"\n2024-11-03T01:30-05:00,1 Jan 1900\n',
  )
  const program = `import { readFileSync } from 'node:fs'
    import { Octopus } from ${JSON.stringify(scriptUrl('index'))}
    const df = await Octopus.read('in.csv')
    df.with_columns({ name: 'local', expr: "date_add('month', 1, to_zone(t, 'Europe/Oslo'))" })
    df.with_columns({ name: 'text', expr: "concat(format_date(t, '%j %H'), date_trunc('week', u))" })
    for (const ending of ['csv', 'xlsx', 'parquet']) {
      await df.write('tz.' + ending)
      console.log(readFileSync('tz.' + ending, 'base64'))
    }`
  const run = (TZ) =>
    execFileSync(process.execPath, ['--input-type=module', '-e', program], {
      cwd: pathOf(),
      env: { ...process.env, TZ },
      encoding: 'utf8',
    })
  expect(run('America/St_Johns')).toBe(run('UTC'))
})

test('a wrong zone or column is refused', async () => {
  const df = await read('a.csv', 'k,t\n1,2024-04-01T03:30Z\n')
  expect(() => df.setZone('t', 'New York')).toThrow('such as America/New_York')
  expect(() => df.setZone('k', NEW_YORK)).toThrow('needs date')
})

test('times stay times when a filter leaves only midnights, and a callback keeps their zone', async () => {
  const df = await read('night.csv', 't,v\n2024-04-01 00:00:00,1\n2024-04-01 05:00:00,2\n')
  const local = df.query('v = 1').setZone('t', NEW_YORK)
  expect(timesOf(local)).toEqual([Date.UTC(2024, 3, 1)])
  expect(local.map('t', (time) => new Date(time)).col('t').zone).toBe(NEW_YORK)
})
