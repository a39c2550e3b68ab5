// What the app benchmark runs inside the app. Times are taken there, so the driver adds nothing.

export async function installProbes({ page, electron }) {
  await page.evaluate(definePageProbes)
  await electron.evaluate(() => {
    let last = performance.now()
    globalThis.longestGap = 0
    setInterval(() => {
      globalThis.longestGap = Math.max(globalThis.longestGap, performance.now() - last)
      last = performance.now()
    }, 4)
  })
  return {
    inPage: (name, input) =>
      page.evaluate(([probe, argument]) => window.probes[probe](argument), [name, input]),
    /** The longest gap between two ticks of a 4 ms timer on the main thread, since the last call. */
    longestStall: () =>
      electron.evaluate(() => {
        const gap = globalThis.longestGap
        globalThis.longestGap = 0
        return gap
      }),
    /** Resident megabytes of the main process, which holds the engine and its workers. */
    memory: () =>
      electron.evaluate(() => ({
        now: process.memoryUsage.rss() / 2 ** 20,
        peak: process.resourceUsage().maxRSS / 2 ** 10,
      })),
  }
}

/** Runs in the page, so it may use nothing from outside itself. */
function definePageProbes() {
  const WINDOW_ROWS = 60
  const WINDOWS = 600
  let tab
  let dropped
  let previewed
  window.octopus.on('state', ({ tabs }) => (tab = tabs.at(-1)))

  const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds))
  const nextFrame = () => new Promise(requestAnimationFrame)
  const grid = () => document.querySelector('[role=grid][aria-label=Data]')

  async function request(name, input) {
    const reply = await window.octopus.request(name, input)
    if (!reply.ok) throw new Error(reply.error.message)
    return reply.value
  }

  async function timed(work) {
    const start = performance.now()
    await work()
    return performance.now() - start
  }

  /** Resolves once a frame that has the row's values has been drawn. */
  async function painted(row) {
    const cell = `[aria-rowindex="${row + 2}"] [role=gridcell]:not(.cell-loading)`
    while (!grid()?.querySelector(cell)) await nextFrame()
    await sleep(0)
  }

  function settled() {
    return new Promise((resolve, reject) => {
      const stop = window.octopus.on('state', () => {
        if (tab?.status !== 'ready' && tab?.status !== 'failed') return
        stop()
        if (tab.error && tab.error.code !== 'cancelled') reject(new Error(tab.error.message))
        else resolve()
      })
    })
  }

  async function profiled() {
    await settled()
    const ready = () => document.querySelectorAll('.header-profile[aria-busy=false]').length > 0
    while (!ready() || document.querySelector('.header-profile[aria-busy=true]')) await nextFrame()
  }

  const allColumns = () => [...tab.view.columns.keys()]

  let sorts = 0
  /** The first step keeps every row and copies nothing. It only makes the cache miss. */
  function sort(column) {
    const count = tab.view.sourceRowCount + sorts++
    const steps = [
      { id: 'all', enabled: true, kind: 'sample', method: 'first', count },
      { id: 'sort', enabled: true, kind: 'sort', keys: [{ column, descending: false }] },
    ]
    return request('setSteps', { tabId: tab.id, steps })
  }

  function checked(view) {
    const failed = view.steps.find(({ error }) => error)
    if (failed) throw new Error(failed.error.message)
    if (view.milliseconds === 0) throw new Error('A timed step came from the cache.')
  }

  window.probes = {
    expectDrop() {
      dropped = new Promise((resolve) => {
        const begin = () =>
          resolve(Promise.all([timed(() => painted(0)), timed(settled), timed(profiled)]))
        window.addEventListener('drop', begin, { capture: true, once: true })
      })
    },

    async loaded() {
      const [firstRows, load, all] = await dropped
      return { firstRows, load, profiles: all - load, view: tab.view }
    },

    /** Also finishes a load that was cancelled. */
    clearSteps: async () => {
      await Promise.all([settled(), request('reload', { tabId: tab.id })])
      await request('setSteps', { tabId: tab.id, steps: [] })
    },

    closeTab: () => request('closeTab', { tabId: tab.id }),

    sort: (column) => timed(async () => checked(await sort(column))),

    group({ key, number }) {
      const aggregates = number
        ? ['mean', 'sum'].map((op) => ({ op, column: number }))
        : [{ op: 'size' }]
      const steps = [
        { id: 'group', enabled: true, kind: 'group', keys: [{ column: key }], aggregates },
      ]
      return timed(async () =>
        checked(
          await request('deriveView', { viewId: tab.view.id, slot: 'bench', steps, upTo: 0 }),
        ),
      )
    },

    /** For a text that is in no cell, so that every cell is looked at. */
    search: (text) =>
      timed(async () => {
        if (await request('findNext', { viewId: tab.view.id, text }))
          throw new Error(`The file holds "${text}".`)
      }),

    expectPreview() {
      const shown = async () => {
        while (!/to be removed/.test(document.querySelector('.step-preview')?.textContent))
          await nextFrame()
      }
      previewed = timed(shown)
    },

    previewed: () => previewed,

    async share() {
      const time = await timed(() =>
        request('shareView', { viewId: tab.view.id, columns: allColumns() }),
      )
      await request('stopSharing', { tabId: tab.id })
      return time
    },

    async scrollToEnd() {
      await request('releaseView', { tabId: tab.id, slot: 'bench' })
      await sleep(300)
      const press = new KeyboardEvent('keydown', {
        key: 'End',
        ctrlKey: true,
        bubbles: true,
        cancelable: true,
      })
      return timed(() => (grid().dispatchEvent(press), painted(tab.view.rowCount - 1)))
    },

    /** Round trips for a screen of rows at a random place, while sorting by `column` if given. */
    async rowWindows(column) {
      const times = []
      while (times.length < WINDOWS) {
        const { id: viewId, rowCount, columns } = tab.view
        const sorting = column && sort(column).then(checked)
        while (column ? tab.view.id === viewId : times.length < WINDOWS) {
          const from = Math.floor(Math.random() * rowCount)
          const range = { from, to: from + WINDOW_ROWS, columns: [...columns.keys()].slice(0, 24) }
          const start = performance.now()
          const reply = await window.octopus.request('readRows', { viewId, range })
          // One that ends after the sort has waited for the page to draw the result.
          if (tab.view.id !== viewId) break
          if (!reply.ok) throw new Error(reply.error.message)
          times.push(performance.now() - start)
          await sleep(4)
        }
        await sorting
        await sleep(300)
      }
      return times
    },

    /** Cancels a sort, or else a reload, at several moments. Work that had ended gives no time. */
    async cancels(column) {
      const times = []
      for (const delay of column ? [10, 40, 80, 120, 200] : [50, 300, 900]) {
        await request('setSteps', { tabId: tab.id, steps: [] })
        await sleep(500)
        const work = column ? sort(column) : request('reload', { tabId: tab.id })
        await sleep(delay)
        if (tab.status === 'ready') continue
        const stop = async () => {
          await Promise.all([settled(), request('cancel', { taskId: tab.id })])
          // The engine thread answers this only after it has left the cancelled work.
          await request('summarizeRange', {
            viewId: tab.view.id,
            range: { from: 0, to: 1, columns: [0] },
          })
        }
        times.push(await timed(stop))
        await work
      }
      return times
    },
  }
}
