import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { button, choose as chooseAll, exportTo } from './support/actions.js'
import { expect, test } from './support/app.js'
import { apply, choose, openEditor, tableOf, type } from './support/editors.js'
import { expectRows } from './support/grid.js'
import { copyScript, runProgram, runSql } from './support/scripts.js'

// In binary these differences are 7.8, 7.800000000000001, 7.799999999999999 and two kinds of 2.8.
const WEATHER = `temp_max,temp_min,rain
7.8,0,1.005
12.8,5,2.675
10.6,2.8,0.285
15.6,7.8,0.125
16.7,8.9,8.345
5,2.2,0
8.9,6.1,0
`

test('a difference of decimals is grouped, filtered, copied and exported as written', async ({
  launch,
  writeFile,
  folder,
}) => {
  const app = await launch({ files: [writeFile('weather.csv', WEATHER)], size: [1280, 900] })
  const { page } = app
  const tool = (name) => button(page.getByRole('region', { name: 'Tools' }), name).click()
  await app.settledTabs(1)

  const form = await openEditor(app, 'Add column')
  await type(form, 'Name', 'spread')
  await type(form, 'Formula', 'temp_max - temp_min')
  await apply(app)
  await tool('Group')
  await chooseAll(page.getByRole('complementary', { name: 'Group' }), { 'Key column': 'spread' })
  await expectRows(
    page,
    [
      ['7.8', '5'],
      ['2.8', '2'],
    ],
    'Groups',
  )
  await tool('Group')

  await tool('Filter')
  await choose(form, 'Formula')
  await type(form, 'Keep rows where', 'temp_max - temp_min = 7.8 and rain / 0.005 % 1 = 0')
  await apply(app)
  const spreads = Array(5).fill(7.8)
  expect((await tableOf(app)).spread).toEqual(spreads)

  const { rows } = await runSql(await copyScript(app, 'Copy steps as SQL'))
  expect(rows.map((row) => row.at(-1))).toEqual(spreads)
  const records = runProgram(await copyScript(app, 'Copy steps as a program'), folder)
  expect(records.map(({ spread }) => spread)).toEqual(spreads)

  const path = await exportTo(app, join(folder, 'out.csv'), { Numbers: 'Rounded to 0.01' })
  const lines = readFileSync(path, 'utf8').trim().split(/\r?\n/).slice(1)
  expect(lines.map((line) => line.split(',')[2])).toEqual(['1.01', '2.68', '0.29', '0.13', '8.35'])
})
