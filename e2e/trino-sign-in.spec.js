// The screens before a table in Trino. The server here only refuses.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { expectAccessible } from './support/accessibility.js'
import { button } from './support/actions.js'
import { expect, test } from './support/app.js'

test('a recipe asks before it connects, and then for a password', async ({ launch, writeFile }) => {
  const seen = []
  const server = createServer((request, response) => {
    seen.push(request.headers.authorization)
    response.writeHead(401).end()
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  const file = `trino://ann@127.0.0.1:${server.address().port}/hive/sales/orders`
  const recipe = JSON.stringify({ format: 'octopus-recipe', version: 2, file, steps: [] })
  const app = await launch({ files: [writeFile('orders.octopus', recipe)] })
  const form = app.page.getByRole('form', { name: 'Connect' })
  await expect(form).toContainText('Connect to this server?')
  expect(seen).toEqual([])

  await button(form, 'Connect').click()
  await expect(form).toContainText('wants a password or token for "ann"')
  await expectAccessible(app)
  await form.locator('input[type=password]').fill('wrong')
  await app.page.keyboard.press('Enter')
  await expect(form).toContainText('refused the password')
  await expect(form.locator('input[type=password]')).toHaveValue('')
  expect(seen.filter(Boolean)).toEqual([`Basic ${btoa('ann:wrong')}`])
  server.close()
})
