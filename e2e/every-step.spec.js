import { expectAccessible } from './support/accessibility.js'
import { expect, test } from './support/app.js'
import {
  activeTab,
  apply,
  choose,
  expectPreview,
  openEditor,
  outcomeOf,
  reopen,
  select,
  tableOf,
  tick,
  type,
} from './support/editors.js'
import { expectColumns, expectRows } from './support/grid.js'
import { copyScript, expectScriptsAgree, runSql } from './support/scripts.js'

const ORDERS = `id,day,place,qty,price,code
1,2024-01-05,Oslo / NO,2,10,7
2,2024-01-20,Rome / IT,,20,8
2,2024-01-20,Rome / IT,,20,8
3,2024-02-03,Oslo / NO,4,30,lost
4,2024-02-10,Lyon / FR,1,,torn
5,2024-02-11,Rome / IT,3,40,torn
6,2024-03-01,Oslo / NO,5,9000,lost
7,2024-03-02,Bern / CH,6,50,lost
`
const LATE_ORDERS = 'id,day,place,qty,price,code\n8,2024-03-09,Lyon / FR,1,25,void\n'
const COUNTRIES = 'country,name\nNO,Norway\nIT,Italy\nCH,Switzerland\n'

/** Each is the command, the current column, what to do in the editor, and columns of the result. */
const ROW_BY_ROW = [
  [
    'Append another tab',
    'id',
    async (form) => {
      await select(form, 'Other tab', 'late.csv')
      await expect(form).toContainText('6 columns in common')
    },
    { id: [1, 2, 2, 3, 4, 5, 6, 7, 8] },
  ],
  [
    'Remove duplicates',
    'id',
    (form) => expect(outcomeOf(form)).toHaveText('8 of 9 rows'),
    { id: [1, 2, 3, 4, 5, 6, 7, 8] },
  ],
  ['Drop missing', 'price', undefined, { id: [1, 2, 3, 5, 6, 7, 8] }],
  ['Drop outliers', 'price', undefined, { price: [10, 20, 30, 40, 50, 25] }],
  [
    'Filter…',
    'place',
    async (form) => {
      await select(form, 'Operator', 'is none of')
      await tick(form, 'Bern / CH 1')
    },
    { id: [1, 2, 3, 5, 8] },
  ],
  [
    'Fill missing',
    'qty',
    async (form) => {
      await select(form, 'Fill with', 'The median')
      await expectPreview(form, [
        ['qty before', 'missing'],
        ['qty after', '2.5'],
      ])
      await expect(outcomeOf(form)).toHaveText('Changes 1 of 5 rows')
    },
    { qty: [2, 2.5, 4, 3, 1] },
  ],
  [
    'Change type',
    'code',
    (form) =>
      expect(form).toContainText('3 values cannot be converted, such as “lost”, “torn”, “void”.'),
    { code: [7, 8, null, null, null] },
  ],
  [
    'Split column',
    'place',
    (form) => form.getByRole('textbox', { name: 'Name' }).last().fill('country'),
    { place_1: ['Oslo', 'Rome', 'Oslo', 'Rome', 'Lyon'], country: ['NO', 'IT', 'NO', 'IT', 'FR'] },
  ],
  ['Drop columns', 'place', undefined, { place: undefined }],
  [
    'Rename column',
    'place_1',
    (form) => type(form, 'New name', 'city'),
    { place_1: undefined, city: ['Oslo', 'Rome', 'Oslo', 'Rome', 'Lyon'] },
  ],
  [
    'Find and replace',
    'city',
    async (form) => {
      await type(form, 'Find', 'ME')
      await type(form, 'Replace with', 'ma')
      await expect(outcomeOf(form)).toHaveText('Changes 2 of 5 rows')
    },
    { city: ['Oslo', 'Roma', 'Oslo', 'Roma', 'Lyon'] },
  ],
  ['Edit cell', 'price', (form) => type(form, 'Value', '12.5'), { price: [12.5, 20, 30, 40, 25] }],
  [
    'Add column',
    'id',
    async (form) => {
      await type(form, 'Name', 'total')
      await type(form, 'Formula', 'qty * price')
    },
    { total: [25, 50, 120, 120, 25] },
  ],
  ['Clip', 'total', (form) => type(form, 'Highest', '100'), { total: [25, 50, 100, 100, 25] }],
  [
    'Sort by several',
    'total',
    async (form) => {
      await select(form, 'Order', 'Descending')
      await form.getByRole('button', { name: 'Add key' }).click()
      await select(form.getByRole('group', { name: 'key 2' }), 'Column', 'qty')
    },
    { id: [5, 3, 2, 8, 1] },
  ],
  [
    'Running total',
    'total',
    async (form) => {
      await select(form, 'For each', 'The whole table')
      await select(form, 'In order of', 'The rows as they are')
    },
    { total_running_total: [100, 200, 250, 275, 300] },
  ],
  ['Bin numbers', 'price', (form) => type(form, 'Width', '20'), { price_bin: [40, 20, 20, 20, 0] }],
  ['Normalize', 'qty', undefined, { qty: [2 / 3, 1, 0.5, 0, 1 / 3] }],
  ['Encode', 'city', undefined, { city_code: [0, 1, 0, 2, 1] }],
  ['Join another tab', 'id', undefined, { name: ['Italy', 'Norway', 'Italy', null, 'Norway'] }],
]

const RESHAPING = [
  [
    'Sample rows',
    'id',
    async (form) => {
      await choose(form, 'The first rows')
      await type(form, 'Number of rows', '4')
    },
    { id: [5, 3, 2, 8] },
  ],
  [
    'Keep columns',
    'city',
    async (form) => {
      await tick(form, 'total')
      await tick(form, 'day')
    },
    { id: undefined, city: ['Roma', 'Oslo', 'Roma', 'Lyon'] },
  ],
  [
    'Pivot',
    'city',
    async (form) => {
      const across = form.getByRole('group', { name: 'A column for each' })
      await select(across, 'Key column', 'day')
      await select(across, 'Date part', 'Month')
      await select(form, 'Aggregate', 'Sum')
      await select(form, 'Aggregate column', 'total')
    },
    { city: ['Lyon', 'Oslo', 'Roma'] },
  ],
]

/** Between them, these editors hold every part that a form can have. */
const AUDITED = ['filter', 'changeType', 'split', 'replace', 'editCell', 'bin', 'join', 'pivot']

async function walk(app, steps) {
  for (const [command, column, fill, expected] of steps) {
    await test.step(command, async () => {
      const form = await openEditor(app, command, column)
      await fill?.(form)
      await apply(app)
      const table = await tableOf(app)
      for (const [name, values] of Object.entries(expected))
        expect(table[name], name).toEqual(values)
    })
  }
}

test('every kind of step is made in its editor, and carries over to SQL and a program', async ({
  launch,
  writeFile,
  folder,
}) => {
  test.slow()
  const files = [
    writeFile('countries.csv', COUNTRIES),
    writeFile('late.csv', LATE_ORDERS),
    writeFile('orders.csv', ORDERS),
  ]
  const app = await launch({ files, size: [1900, 1000] })
  const { page } = app
  await app.settledTabs(3)

  await walk(app, ROW_BY_ROW)
  await expectScriptsAgree(app, folder)
  await walk(app, RESHAPING)
  await expectColumns(page, ['city', 'Jan 2024', 'Feb 2024', 'Mar 2024'])
  await expectRows(page, [
    ['Lyon', null, null, '25'],
    ['Oslo', null, '100', null],
    ['Roma', '50', '100', null],
  ])
  await expectScriptsAgree(app, folder)
  await walk(app, [['Summarize as a step', 'Feb 2024', undefined, { rows: [2, 1] }]])

  await test.step('each editor opens again on its step, and loses nothing of it', async () => {
    const { steps } = await activeTab(app)
    for (const [position, { kind }] of steps.entries()) {
      const form = await reopen(app, position)
      if (kind !== 'rename' && kind !== 'editCell')
        await expect(outcomeOf(form)).toContainText('rows')
      if (AUDITED.includes(kind)) await expectAccessible(app)
      await form.getByRole('button', { name: 'Apply' }).click()
    }
    await app.settledTabs(3)
    expect((await activeTab(app)).steps).toEqual(steps)
  })

  await test.step('a step that SQL cannot do is named, and stops the query', async () => {
    await openEditor(app, 'Sample rows')
    await apply(app)
    const form = await openEditor(app, 'Copy steps as SQL')
    await expect(form.getByRole('status')).toContainText('Step 25 (sample) has no SQL form.')
    await expectAccessible(app)
    await page.keyboard.press('Escape')
    await expect(runSql(await copyScript(app, 'Copy steps as SQL'))).rejects.toThrow('Step 25')
  })
})
