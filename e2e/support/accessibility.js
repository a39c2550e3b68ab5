import { AxeBuilder } from '@axe-core/playwright'
import { expect } from '@playwright/test'

/** Fails if axe finds a serious or critical violation in what is on screen, in either theme. */
export async function expectAccessible({ page, request }) {
  for (const theme of ['dark', 'light']) {
    await request('setTheme', { theme })
    await expect(page.locator('html')).toHaveAttribute('data-theme', theme)
    // The usual mode opens a second page, which Electron does not allow.
    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] })
      .analyze()
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))
    expect(serious, `Violations in the ${theme} theme`).toEqual([])
  }
}
