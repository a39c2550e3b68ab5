/**
 * How many actions `task` takes, as the page sees them: each click, each choice from a list, each
 * field that is typed in, and each key that runs something. Moving about with keys is free.
 */
export async function countActions(page, task) {
  await page.evaluate(startCounting)
  await task()
  return page.evaluate(() => window.stopCounting())
}

function startCounting() {
  const stop = new AbortController()
  const on = (type, listener) =>
    addEventListener(type, listener, { capture: true, signal: stop.signal })
  const isField = (target) => target.matches('textarea, input:not([type=checkbox], [type=radio])')
  let count = 0
  let typedIn
  const act = () => {
    count++
    typedIn = undefined
  }
  on('pointerdown', act)
  on('keydown', ({ key, target, ctrlKey, metaKey }) => {
    // In a cell, Enter only moves on from what was typed, as Tab and the arrows do.
    if (key === 'Enter' && target === typedIn && target.closest('.cell-editor')) return
    const isShortcut = (ctrlKey || metaKey) && key.length === 1
    if (isShortcut || key === 'Enter' || key === 'ContextMenu' || (key === ' ' && !isField(target)))
      act()
  })
  on('input', ({ target }) => {
    if (target.matches('select')) act()
    else if (isField(target) && target !== typedIn) {
      act()
      typedIn = target
    }
  })
  window.stopCounting = () => {
    stop.abort()
    return count
  }
}
