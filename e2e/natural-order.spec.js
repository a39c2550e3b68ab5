import { expectAccessible } from './support/accessibility.js'
import { button, choose } from './support/actions.js'
import { expect, test } from './support/app.js'
import { activeTab, apply, openEditor, reopen, select, tableOf } from './support/editors.js'
import { cellAt, columnName, expectColumns, expectRows } from './support/grid.js'
import { expectScriptsAgree } from './support/scripts.js'

const NATURAL = ['adam', 'Bea', 'Émile', 'Zoe']
const BY_CODE_POINT = ['Bea', 'Zoe', 'adam', 'Émile']
const GUESTS = `name,room
Zoe,Room 10
Émile,Room 2
Bea,room 9
adam,Room 10
`

const expectNames = (app, names) =>
  expect.poll(async () => (await tableOf(app)).name, { intervals: [50] }).toEqual(names)

test('text is in natural order in sorts, lists, groups and charts', async ({
  launch,
  writeFile,
  folder,
}) => {
  const app = await launch({ files: [writeFile('guests.csv', GUESTS)], size: [1280, 900] })
  const { page } = app
  const tools = page.getByRole('region', { name: 'Tools' })
  const undo = () => page.keyboard.press('ControlOrMeta+z')
  await app.settledTabs(1)

  await test.step('a list of values, and a profile', async () => {
    await expect(page.locator('.header-profile').nth(1)).toContainText(/Room 10.*Room 2.*room 9/)
    const form = await openEditor(app, 'Filter…', 'room')
    await expect(form.locator('.checklist-item')).toHaveText(['Room 2 1', 'room 9 1', 'Room 10 2'])
    await button(form, 'Cancel').click()
  })

  await test.step('the group panel, whose pivot leads to the right rows', async () => {
    await button(tools, 'Group').click()
    const panel = page.getByRole('complementary', { name: 'Group' })
    const counted = NATURAL.map((name) => [name, '1'])
    await choose(panel, { 'Key column': 'name' })
    await expectRows(page, counted, 'Groups')
    await columnName(page, 'name', 'Groups').click()
    await expectRows(page, counted, 'Groups')
    await columnName(page, 'name', 'Groups').click()
    await expectRows(page, counted.toReversed(), 'Groups')
    await button(panel, 'Add key').click()
    await choose(panel.getByRole('group', { name: 'key 2' }), { 'Key column': 'room' })
    await panel.getByRole('checkbox', { name: 'Pivot' }).check()
    await expectColumns(page, ['name', 'Room 2', 'room 9', 'Room 10'], 'Groups')
    await cellAt(page, 1, 1, 'Groups').click()
    await expectNames(app, ['Émile'])
    await button(page, 'Show all rows').click()
  })

  await test.step('bars of equal height', async () => {
    await cellAt(page, 0, 0).click()
    await button(tools, 'Chart').click()
    const panel = page.getByRole('complementary', { name: 'Chart' })
    await panel.getByRole('radio', { name: 'Values' }).click()
    await expect(panel.getByRole('row')).toContainText(['name', ...NATURAL])
  })

  await test.step('a click on a header, and the plain order by choice', async () => {
    await columnName(page, 'name').click()
    await expectNames(app, NATURAL)
    await expectScriptsAgree(app, folder)
    const form = await reopen(app, 0)
    await form.getByRole('checkbox', { name: 'Natural order' }).uncheck()
    await expectAccessible(app)
    await apply(app)
    await expectNames(app, BY_CODE_POINT)
    await columnName(page, 'name').click()
    await expectNames(app, BY_CODE_POINT.toReversed())
    await columnName(page, 'room').click()
    await expectNames(app, ['Émile', 'Bea', 'Zoe', 'adam'])
  })

  await test.step('group and pivot steps', async () => {
    await openEditor(app, 'Summarize as a step', 'name')
    await apply(app)
    await expectNames(app, NATURAL)
    await undo()
    await expectColumns(page, ['name', 'room'])
    const form = await openEditor(app, 'Pivot', 'name')
    await select(form.getByRole('group', { name: 'A column for each' }), 'Key column', 'room')
    await apply(app)
    await expectNames(app, NATURAL)
    const { columns } = (await activeTab(app)).view
    expect(columns.map(({ name }) => name)).toEqual(['name', 'Room 2', 'room 9', 'Room 10'])
    await expectScriptsAgree(app, folder)
  })
})
