import { join } from 'node:path'
import { expect, test } from './support/app.js'

test('starts, and explains a file that is not there', async ({ launch, folder }) => {
  const { page, settledTabs } = await launch({ files: [join(folder, 'absent.csv')] })
  const [tab] = await settledTabs(1)
  expect(tab.error.message).toContain('absent.csv')
  await expect(page.getByRole('alert')).toContainText('absent.csv could not be opened')
})
