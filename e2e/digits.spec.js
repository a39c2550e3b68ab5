import { expectAccessible } from './support/accessibility.js'
import { applyDialog, stepItems } from './support/actions.js'
import { expect, test } from './support/app.js'
import { openEditor } from './support/editors.js'

test('a change of type that rounds long numbers says so, before and after', async ({
  launch,
  writeFile,
}) => {
  const app = await launch({ files: [writeFile('ids.csv', 'id,n\n12,1\n9007199254740993,2\n')] })
  await app.settledTabs(1)
  const loss = '9007199254740993 becomes 9007199254740992'
  const form = await openEditor(app, 'Change type', 'id')
  await form.getByRole('radio', { name: 'Number' }).click()
  await expect(form).toContainText(loss)
  await expect(form).not.toContainText('Every value can be converted')
  await applyDialog(app.page)
  await expect(stepItems(app.page).last()).toContainText(loss)
  await expectAccessible(app)
})
