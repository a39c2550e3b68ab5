import { expect } from '@playwright/test'

/** What tests do with the page, in the desktop app or in a browser. */
export function pageDriver(page) {
  /** Sends a request through the bridge, as the renderer would. Throws if it fails. */
  async function request(name, input = {}) {
    const reply = await page.evaluate((call) => window.octopus.request(...call), [name, input])
    if (!reply.ok) throw Object.assign(new Error(reply.error.message), reply.error)
    return reply.value
  }

  return {
    page,
    request,

    /** A real drop from outside the window. */
    async drop(...files) {
      await page.locator('#root > *').first().waitFor()
      const session = await page.context().newCDPSession(page)
      const event = { x: 300, y: 300, data: { items: [], files, dragOperationsMask: 1 } }
      for (const type of ['dragEnter', 'dragOver', 'drop']) {
        await session.send('Input.dispatchDragEvent', { type, ...event })
      }
      await session.detach()
    },

    /** Waits until `count` tabs are open and none is busy, and returns their states. */
    async settledTabs(count) {
      let tabs
      const settled = async () => {
        ;({ tabs } = await request('getState'))
        return tabs.map(({ status }) => status === 'ready' || status === 'failed')
      }
      await expect
        .poll(settled, { intervals: [50], timeout: 60_000 })
        .toEqual(Array(count).fill(true))
      return tabs
    },

    /** The first rows of a view, as arrays. */
    async rowsOf(view, count = 100) {
      const range = { from: 0, to: count, columns: [...view.columns.keys()] }
      const { columns } = await request('readRows', { viewId: view.id, range })
      return columns[0].map((_, row) => columns.map((column) => column[row]))
    },
  }
}
