import { expect, test } from 'vitest'
import { folderWith } from './support.js'

const FILES = {
  'may.json': '[{"n":2},{"n":10}]',
  'june.json': '{"page":1,"rows":[{"n":30},{"n":4}]}',
  'other.json': '[{"m":1}]',
  'top.octopus': JSON.stringify({
    format: 'octopus-recipe',
    version: 1,
    file: 'may.json',
    steps: [{ id: '1', enabled: true, kind: 'sort', keys: [{ column: 'n', descending: true }] }],
  }),
}

test('replays a recipe on its own file, or on another with overrides', async () => {
  const { run } = folderWith(FILES)
  expect(await run('run', 'top.octopus', '-o', '-')).toEqual({
    status: 0,
    stdout: 'n\n10\n2\n',
    stderr: '',
  })
  expect(await run('run', 'top.octopus', 'june.json', '-o', '-', '--types', 'text')).toEqual({
    status: 0,
    stdout: 'n\n4\n30\n',
    stderr: expect.stringMatching(/^warning: june\.json: The rows are/),
  })
})

test('fails at a step that does not fit the file', async () => {
  const { status, stderr } = await folderWith(FILES).run(
    'run',
    'top.octopus',
    'other.json',
    '-o',
    '-',
  )
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Step 1 .*no column "n"/)])
})

test.each(['may.json', 'top.octopus'])('does not overwrite %s', async (name) => {
  const { run, read } = folderWith(FILES)
  const { status, stderr } = await run('run', 'top.octopus', '-o', name, '--format', 'csv')
  expect([status, stderr, read(name)]).toEqual([
    2,
    expect.stringContaining('overwrite'),
    FILES[name],
  ])
})

test('warns of a step that rounds long numbers', async () => {
  const step = {
    id: '1',
    enabled: true,
    kind: 'changeType',
    column: 'id',
    type: 'number',
    onFailure: 'missing',
  }
  const recipe = { format: 'octopus-recipe', version: 1, file: 'ids.csv', steps: [step] }
  const { run } = folderWith({
    'ids.csv': 'id\n9007199254740993\n',
    'r.octopus': JSON.stringify(recipe),
  })
  expect(await run('run', 'r.octopus', '-o', '-')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/Step 1 .*9007199254740993 becomes 9007199254740992/),
  })
})

test('a type given for one column leaves those of the recipe', async () => {
  const recipe = {
    format: 'octopus-recipe',
    version: 1,
    file: 'a.csv',
    overrides: { types: { code: 'text' } },
    steps: [],
  }
  const { run } = folderWith({
    'a.csv': 'code,n\n1.10,2.50\n',
    'r.octopus': JSON.stringify(recipe),
  })
  const { stdout } = await run('run', 'r.octopus', '-o', '-', '--types', 'n=text')
  expect(stdout).toBe('code,n\n1.10,2.50\n')
})

test('a check that fails gives status 3, names the rule and writes nothing', async () => {
  const steps = [
    { id: '1', enabled: true, kind: 'check', rules: [{ rule: 'unique', columns: ['n'] }] },
  ]
  const { run, read } = folderWith({
    ...FILES,
    'july.csv': 'n\n1\n2\n1\n',
    'checked.octopus': JSON.stringify({
      format: 'octopus-recipe',
      version: 2,
      file: 'may.json',
      steps,
    }),
  })
  expect(await run('run', 'checked.octopus', '-o', 'out.csv')).toMatchObject({ status: 0 })
  for (const output of ['out.csv', '-']) {
    expect(await run('run', 'checked.octopus', 'july.csv', '-o', output)).toEqual({
      status: 3,
      stdout: '',
      stderr: expect.stringContaining(
        'Rule 1 ("n" is unique) fails: 2 rows share a value, such as 1.',
      ),
    })
  }
  expect(read('out.csv')).toBe('n\n2\n10\n')
})

test('next month’s file keeps the day order and its times, or is told what it lacks', async () => {
  const steps = [
    { kind: 'check', rules: [{ rule: 'range', column: 'day', max: '2024-05-02' }] },
    { kind: 'addColumn', name: 'month', formula: 'month(day)' },
    { kind: 'addColumn', name: 'took', formula: 'duration(took)' },
    { kind: 'dropColumns', columns: ['day'] },
  ].map((step, at) => ({ id: `${at}`, enabled: true, ...step }))
  const stored = {
    format: 'octopus-recipe',
    version: 2,
    file: 'may.csv',
    overrides: { usualDayFirst: true },
  }
  const { run } = folderWith({
    'r.octopus': JSON.stringify({ ...stored, steps }),
    'plain.octopus': JSON.stringify({ ...stored, steps: steps.slice(1) }),
    'may.csv':
      'day,took\n01/05/2024 09:00,08:15\n02/05/2024 10:00,25:00:05.5\n02/05/2024 11:00,-1:30\n',
    'none.csv': 'day,took\n',
    'renamed.csv': 'date,took\n2024-05-01,1:00\n',
  })
  expect((await run('run', 'r.octopus', '-o', '-')).stdout).toBe(
    'took,month\n8:15,5\n25:00:05.5,5\n-1:30,5\n',
  )
  expect((await run('run', 'plain.octopus', 'none.csv', '-o', '-')).stderr).toContain(
    '--types day=date',
  )
  expect((await run('run', 'r.octopus', 'renamed.csv', '-o', '-')).stderr).toContain(
    'If it was renamed',
  )
})
