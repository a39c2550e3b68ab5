import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect } from '@playwright/test'
import { openDuckDB } from '../../test/support/duckdb.js'
import { activeTab, openEditor, wholeRows } from './editors.js'

const PROJECT = fileURLToPath(new URL('../..', import.meta.url))

/** Runs a command that copies the steps, and gives what is then on the clipboard. */
export async function copyScript(app, command) {
  const dialog = await openEditor(app, command)
  await dialog.getByRole('button', { name: 'Copy' }).click()
  await expect(dialog).toHaveCount(0)
  return app.readClipboard()
}

export async function runSql(sql) {
  const duck = await openDuckDB()
  try {
    const names = (await duck.connection.run(sql)).columnNames()
    return { names, rows: await duck.rows(sql) }
  } finally {
    duck.close()
  }
}

/** Runs the program with Node, in a folder where the built library is installed. */
export function runProgram(program, folder) {
  const link = join(folder, 'node_modules', 'octopus-explorer')
  mkdirSync(join(folder, 'node_modules'), { recursive: true })
  symlinkSync(PROJECT, link, 'junction')
  writeFileSync(
    join(folder, 'steps.mjs'),
    `${program}await df.write('result.json', { layout: 'records' })\n`,
  )
  try {
    execFileSync(process.execPath, ['steps.mjs'], { cwd: folder, stdio: 'pipe' })
  } finally {
    rmSync(link)
  }
  return JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8'))
}

/** Copies the active tab's steps in both languages, runs them, and compares with the tab's table. */
export async function expectScriptsAgree(app, folder) {
  const { view } = await activeTab(app)
  const names = view.columns.map(({ name }) => name)
  const rows = await wholeRows(app, view)
  const near = (value) => (typeof value === 'number' ? expect.closeTo(value, 9) : value)
  const fromSql = await runSql(await copyScript(app, 'Copy steps as SQL'))
  expect(fromSql).toEqual({ names, rows: rows.map((row) => row.map(near)) })

  const records = runProgram(await copyScript(app, 'Copy steps as a program'), folder)
  const cell = (value, type) => (type === 'date' && value !== null ? Date.parse(value) : value)
  expect(Object.keys(records[0]).sort()).toEqual([...names].sort())
  expect(
    records.map((record) => view.columns.map(({ name, type }) => cell(record[name], type))),
  ).toEqual(rows)
}
