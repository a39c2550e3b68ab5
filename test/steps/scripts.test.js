import { execFile } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import fc from 'fast-check'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { schemaOf } from '../../src-engine/columns/schema.ts'
import { writeTable } from '../../src-engine/io/write-table.ts'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { stepsSchema } from '../../src-engine/steps/step.ts'
import { planPipeline, resultOf } from '../../src-engine/steps/pipeline.ts'
import { pipelineToProgram } from '../../src-engine/steps/program/to-program.ts'
import { DUCKDB } from '../../src-engine/steps/sql/dialects/duckdb/index.ts'
import { pipelineToSql } from '../../src-engine/steps/sql/to-sql.ts'
import { scriptUrl } from '../support/built.js'
import { expectClose } from '../support/close-to.js'
import { openDuckDB } from '../support/duckdb.js'
import {
  executions,
  plainOf,
  plainTables,
  seededRandom,
  tableOf,
  valueKinds,
} from '../support/tables.js'
import { AWKWARD, stepMakers } from './random-steps.js'

const ROUNDS = Number(process.env.OCTOPUS_TEST_ROUNDS ?? 1)
const KINDS = stepsSchema.element.options.map((schema) => schema.shape.kind.value)
const TYPES = ['number', 'text', 'date', 'boolean', 'number', 'text']
/** The last digit of their sums depends on the order of adding, so no step may follow them. */
const INEXACT =
  /"(mean|median|std|var|q1|q3|percentile|sum|standard|cumulativeSum|runningSum|moving\w+|share)"/

const folder = mkdtempSync(join(tmpdir(), "octopus it's [1]-"))
const random = seededRandom(1)
const pick = (list) => list[Math.floor(random() * list.length)]
/** Some of each kind of step alone, and chains. */
const pipelines = []
let duck

async function sourceOf(plain, index) {
  const names =
    index % 2
      ? plain.names
      : plain.names.map((_, column) => AWKWARD[(index / 2 + column) % AWKWARD.length])
  const table = tableOf({ ...plain, names })
  const path = join(folder, `${index}.parquet`)
  await writeTable(table, path, { format: 'parquet' }, executions[0])
  return { path, table, overrides: {}, detected: { type: 'parquet' }, warnings: [] }
}

/** The pipeline with one more step, unless the step does not fit. */
function extended(pipeline, kind, other) {
  const fields = stepMakers(resultOf(pipeline), other && resultOf(other), random)[kind]()
  const [step] = stepsSchema.parse([{ id: 'id', enabled: true, kind, ...fields }])
  try {
    const table = applyStep(resultOf(pipeline), step, {
      execution: pick(executions),
      other: () => resultOf(other),
    })
    const stage = { step, table, number: pipeline.stages.length + 1, other: step.other && other }
    return { ...pipeline, stages: [...pipeline.stages, stage] }
  } catch (error) {
    if (!(error instanceof OctopusError)) throw error
    return pipeline
  }
}

beforeAll(async () => {
  duck = await openDuckDB()
  const json = fc.constantFrom('[1,2.5]', '[]', '{"a":"it\'s","b":{"c":true}}', '["a b"]', '{"a":')
  const kinds = { ...valueKinds, text: [...valueKinds.text, fc.constantFrom(...AWKWARD), json] }
  const plains = fc.sample(plainTables({ types: TYPES, maxRows: 40, kinds }), {
    seed: 1,
    numRuns: 12 * ROUNDS,
  })
  const sources = await Promise.all([{ ...plains[0], rows: [] }, ...plains].map(sourceOf))
  const start = () => ({ source: pick(sources), stages: [] })
  const second = () => extended(start(), pick(['sort', 'filter', 'addColumn']))
  for (const kind of KINDS) {
    // A window has many ops, and many a check or comparison fails.
    for (
      let round = 0;
      round < ({ window: 40, check: 20, compare: 30 }[kind] ?? 6) * ROUNDS;
      round++
    )
      pipelines.push(extended(start(), kind, second()))
  }
  for (let round = 0; round < 60 * ROUNDS; round++) {
    let chain = start()
    for (let length = 0; length < 6 && !INEXACT.test(stepsText(chain)); length++) {
      chain = extended(chain, pick(KINDS), second())
    }
    pipelines.push(chain)
  }
})

afterAll(() => {
  duck.close()
  rmSync(folder, { recursive: true })
})

const stepsText = ({ stages }) => JSON.stringify(stages.map(({ step }) => step))

function expectTable(actual, pipeline, script) {
  const { names, rows } = plainOf(resultOf(pipeline))
  try {
    expect(actual.names).toEqual(names)
    expectClose(actual.rows, rows)
  } catch (error) {
    error.message = `${stepsText(pipeline)}\n${script}\n${error.message}`
    throw error
  }
}

async function tableFrom(sql) {
  const reader = await duck.connection
    .runAndReadAll(sql)
    .catch((error) => expect.fail(`${sql}\n${error.message}`))
  const rows = reader
    .getRowsJS()
    .map((row) => row.map((value) => (value instanceof Date ? +value : value)))
  return { names: reader.columnNames(), rows }
}

test('every kind of step is tried', () => {
  const tried = new Set(pipelines.flatMap(({ stages }) => stages.map(({ step }) => step.kind)))
  expect(tried).toEqual(new Set(KINDS))
})

test('DuckDB gives the same table from the SQL, or stops at a step that has no SQL form', async () => {
  for (const pipeline of pipelines) {
    const { text, notes } = pipelineToSql(pipeline, executions[0])
    const drawn = pipeline.stages.filter(({ step }) => step.method === 'random')
    expect(notes.map((note) => note.split(' has no SQL form')[0])).toEqual(
      drawn.map(({ number }) => `Step ${number} (sample)`),
    )
    if (drawn.length > 0)
      await expect(duck.rows(text), text).rejects.toThrow('(sample) has no SQL form')
    else expectTable(await tableFrom(text), pipeline, text)
  }
})

test('a dialect that must list its columns gives the same table', async () => {
  const listing = { ...DUCKDB, star: undefined }
  const chains = pipelines.filter(
    (each) => each.stages.length > 1 && !/"random"/.test(stepsText(each)),
  )
  expect(chains.length).toBeGreaterThan(30)
  for (const pipeline of chains) {
    const { text } = pipelineToSql(pipeline, executions[0], listing)
    expect(text).not.toMatch(/EXCLUDE|REPLACE \(|RENAME|QUALIFY|BY NAME|(SEMI|ANTI) JOIN/)
    expectTable(await tableFrom(text), pipeline, text)
  }
})

/** The pipeline with no table in it, but the columns of each source. */
function withoutRows({ source: { table, ...source }, stages }) {
  return {
    source: { ...source, columns: schemaOf(table) },
    stages: stages.map(({ step, number, other }) => ({
      step,
      number,
      other: other && withoutRows(other),
    })),
  }
}

const ASKS = /"(pivot|unpivot|transpose|splitRows|unpackJson|oneHot|editCells?|check|fail)"/
const shapeOf = (columns) => columns.map(({ name, type, zone }) => [name, type, zone])

test('the columns after a step are told from the columns before it', () => {
  for (const pipeline of pipelines) {
    const { stages } = planPipeline(pipeline, executions[0])
    for (const [index, { operations }] of stages.entries()) {
      if (operations.length === 0) continue
      const made = schemaOf(pipeline.stages[index].table)
      const told = operations.at(-1).output
      expect(shapeOf(told), stepsText(pipeline)).toEqual(shapeOf(made))
      const unfounded = told.filter(({ floats }, at) => floats && !made[at].floats)
      expect(unfounded, stepsText(pipeline)).toEqual([])
    }
  }
})

test('steps that ask no question are checked and written as SQL without any row', async () => {
  // Whether a column is blank, and so can meet one of another type, takes a look at its rows.
  const plain = pipelines.filter((each) => !ASKS.test(stepsText(each)))
  const alone = plain.filter((each) => !/"(other|random)"/.test(stepsText(each)))
  expect(alone.length).toBeGreaterThan(100)
  for (const pipeline of alone) {
    const { text } = pipelineToSql(withoutRows(pipeline), executions[0])
    expectTable(await tableFrom(text), pipeline, text)
  }
})

test('without rows, a step that does not fit is refused, and one that must ask says so', () => {
  const source = { columns: [{ name: 'city', type: 'text' }] }
  const plan = (fields) => () =>
    planPipeline({ source, stages: [{ step: { id: 'a', enabled: true, ...fields }, number: 1 }] })
  expect(plan({ kind: 'sort', keys: [{ column: 'town' }] })).toThrow('There is no column "town"')
  expect(plan({ kind: 'addColumn', name: 'x', formula: 'city * 2' })).toThrow(/number/)
  expect(plan({ kind: 'encode', method: 'oneHot', column: 'city', name: 'is' })).toThrow(
    'Step 1 (encode) depends on the values',
  )
})

test('Node gives the same table from the program', async () => {
  const programs = pipelines.map((pipeline) => pipelineToProgram(pipeline, executions[0]).text)
  for (const [index, text] of programs.entries()) {
    const linked = text.replace("'octopus-explorer'", JSON.stringify(scriptUrl('index')))
    writeFileSync(join(folder, `${index}.mjs`), `${linked}export { df }`)
  }
  writeFileSync(
    join(folder, 'all.mjs'),
    `import { writeFileSync } from 'node:fs'
    const tables = []
    for (let index = 0; index < ${programs.length}; index++) {
      const { df } = await import('./' + index + '.mjs')
      const rows = [...df].map((row) => row.map((value) => (value instanceof Date ? +value : value)))
      tables.push({ names: df.headers, rows })
    }
    writeFileSync('tables.json', JSON.stringify(tables))`,
  )
  await promisify(execFile)(process.execPath, ['all.mjs'], { cwd: folder, maxBuffer: 2 ** 28 })
  const tables = JSON.parse(readFileSync(join(folder, 'tables.json'), 'utf8'))
  for (const [index, pipeline] of pipelines.entries())
    expectTable(tables[index], pipeline, programs[index])
})
