// Measures the built app in a real Electron window.
//   npm run bench:app                    trips, with ten rounds of opening and closing
//   npm run bench:app -- --rows 78325460 trips of another length
//   npm run bench:app -- FILE [--sort COLUMN] [--group COLUMN] [--cycles N]
import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { launchApp } from '../e2e/support/app.js'
import { startDisplay } from '../e2e/support/global-setup.js'
import { installProbes } from './app/probes.js'
import { datasetFile } from './datasets.js'
import { trips } from './shapes/trips.js'

const text = { type: 'string' }
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { rows: text, sort: text, group: text, cycles: text },
})
const file = positionals[0]
  ? resolve(positionals[0])
  : await datasetFile(trips, Number(options.rows ?? 7_832_546))
const cycles = Number(options.cycles ?? (positionals[0] || options.rows ? 0 : 10))

/** Long enough for every thread to have collected. */
const REST_MILLISECONDS = 1500
const MEGABYTE = 2 ** 20

const stopDisplay = await startDisplay()
const dataFolder = mkdtempSync(join(tmpdir(), 'octopus-bench-'))
const app = await launchApp({ dataFolder, size: [1360, 860] })
try {
  await measure(await installProbes(app))
} finally {
  await app.quit()
  stopDisplay()
  rmSync(dataFolder, { recursive: true, force: true })
}

async function measure({ inPage, longestStall, memory }) {
  const version = await app.electron.evaluate(() => process.versions.electron)
  console.log(`${file}\nElectron ${version}, ${cpus().length} cores of ${cpus()[0].model}\n`)
  const stalls = []
  const during = async (phase, work) => {
    await longestStall()
    const result = await work()
    stalls.push({ phase, stall: await longestStall() })
    return result
  }
  const open = async () => {
    await inPage('expectDrop')
    await app.drop(file)
    return inPage('loaded')
  }
  const close = async () => {
    await inPage('closeTab')
    await sleep(REST_MILLISECONDS)
    return (await memory()).now
  }

  await sleep(REST_MILLISECONDS)
  const { firstRows, load, profiles, view } = await during('load', open)
  report('First rows on screen after the drop', firstRows, 'ms', 300)
  report(`Load ${view.rowCount.toLocaleString('en-US')} rows`, load, 'ms')
  report('Header profiles, after the load', profiles, 'ms')
  report('Peak memory of the main process after the load', (await memory()).peak, 'MB')
  report('Memory of the table', view.bytes / MEGABYTE, 'MB')

  const names = view.columns.map(({ name }) => name)
  const known = (name) => (names.includes(name) ? name : undefined)
  const number = view.columns.findLast(({ type }) => type === 'number')?.name
  const sortColumn = options.sort ?? known('total_amount') ?? number ?? names[0]
  const groupColumn = options.group ?? known('PULocationID') ?? names[0]
  await sleep(REST_MILLISECONDS)
  report(`Sort by ${sortColumn}`, await during('sort', () => inPage('sort', sortColumn)), 'ms')
  report('Scroll to the last row', await during('scroll', () => inPage('scrollToEnd')), 'ms')
  const grouping = { key: groupColumn, number: known('total_amount') ?? number }
  report(`Group by ${groupColumn}`, await during('group', () => inPage('group', grouping)), 'ms')
  report('Peak memory of the main process after these', (await memory()).peak, 'MB')

  await sleep(REST_MILLISECONDS)
  for (const [when, column] of [['at rest'], ['during sorts', sortColumn]]) {
    const times = await during(`windows ${when}`, () => inPage('rowWindows', column))
    times.sort((a, b) => a - b)
    report(`Row window ${when}, median of ${times.length}`, times[times.length >> 1], 'ms')
    report(`Row window ${when}, 99th percentile`, times[Math.floor(0.99 * times.length)], 'ms', 8)
  }
  for (const [what, column] of [['a sort', sortColumn], ['a load']]) {
    const times = await during(`cancel ${what}`, () => inPage('cancels', column))
    if (process.env.STALLS) console.log(times)
    report(
      `Cancel ${what}, until the engine is free, worst of ${times.length}`,
      times.length > 0 ? Math.max(...times) : NaN,
      'ms',
      200,
    )
  }

  await inPage('clearSteps')
  await sleep(REST_MILLISECONDS)
  report('Search for a text in no cell', await inPage('search', 'quixotic'), 'ms')
  await app.page.keyboard.press('ControlOrMeta+k')
  await app.page.getByRole('combobox').fill('Remove duplicates')
  await app.page.getByRole('option', { name: /Remove duplicates/, selected: true }).waitFor()
  await inPage('expectPreview')
  await app.page.keyboard.press('Enter')
  report('Preview of Remove duplicates', await inPage('previewed'), 'ms')
  await app.page.keyboard.press('Escape')
  await sleep(REST_MILLISECONDS)
  report('Share table', await inPage('share'), 'ms')

  const first = await during('close', close)
  report('Memory of the main process after closing', first, 'MB')
  let last
  for (let cycle = 1; cycle < cycles; cycle++)
    last = await during('reopen', () => open().then(close))
  if (cycles > 1) report(`Growth from the first close to close ${cycles}`, last - first, 'MB', 150)
  const worst = stalls.reduce((a, b) => (b.stall > a.stall ? b : a))
  report(`Longest stall of the main thread (${worst.phase})`, worst.stall, 'ms', 50)
  if (process.env.STALLS)
    console.log(stalls.map(({ phase, stall }) => `${phase} ${stall.toFixed(0)}`).join(', '))
}

function report(label, value, unit, target) {
  const figure = Number.isNaN(value)
    ? 'too quick'
    : `${value.toFixed(Math.abs(value) < 20 ? 1 : 0)} ${unit}`
  const verdict =
    target === undefined ? '' : `  at most ${target}${value > target ? ': MISSED' : ''}`
  console.log(`${label.padEnd(58)}${figure.padStart(10)}${verdict}`)
}
