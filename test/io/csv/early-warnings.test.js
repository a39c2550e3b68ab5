import { describe, expect, test } from 'vitest'
import { readTable } from '../../../src-engine/io/read-table.ts'
import { scratchFiles } from '../../support/read-files.js'
import { executions } from '../../support/tables.js'

const { write } = scratchFiles()

async function follow(rows, execution) {
  const heard = []
  let share = 0
  const { warnings } = await readTable(write(['a,b,c', ...rows].join('\n')), {
    overrides: {},
    execution: { ...execution, onProgress: (done) => (share = done) },
    chunkBytes: 4000,
    onWarnings: (soFar) => heard.push({ share, soFar }),
  })
  return { heard, warnings }
}

describe.for(executions)('on $threads threads', (execution) => {
  test('odd rows are named with their true lines before the read ends', async () => {
    const rows = Array.from({ length: 60_000 }, (_, row) => `${row},x,y`)
    rows[0] = '1,x,y,extra'
    rows[3000] = '1,x'
    rows[6000] = '1'
    const { heard, warnings } = await follow(rows, execution)
    expect(warnings).toMatchObject([{ lines: [3002, 6002] }, { code: 'long-rows', line: 2 }])
    const short = heard.flatMap(({ soFar }) => soFar.filter(({ code }) => code === 'short-rows'))
    for (const { line, lines = [line] } of short) {
      expect(lines).toEqual([3002, 6002].slice(0, lines.length))
    }
    // With more threads, the caller may have done its last range before these were read.
    if (execution.threads > 1) return
    expect(heard[0].share).toBeLessThan(0.9)
    expect(heard[0].soFar).toEqual([warnings[1]])
    expect(heard.at(-1).soFar).toEqual(warnings)
  })

  test('a range that starts inside a long cell raises no false alarm', async () => {
    const rows = Array.from({ length: 30_000 }, (_, row) => `${row},x,y`)
    rows[20_000] = `1,"${'short,row\n'.repeat(5000)}",y`
    expect(await follow(rows, execution)).toEqual({ heard: [], warnings: [] })
  })
})
