import { expect, test } from 'vitest'
import { folderWith } from './support.js'

const FILES = {
  'old.csv': 'id,price\n1,1.0\n2,2\n3,3\n',
  'new.csv': 'id,price\n4,4\n2,2\n1,1.1\n',
  'wider.csv': 'id,price,note\n1,1.0,a\n2,2,b\n3,3,c\n',
  'twice.csv': 'id,price\n1,1\n1,2\n',
}
const ROWS = 'id,change,price_before,price_after\n1,changed,1,1.1\n3,removed,3,\n4,added,,4\n'

test('prints the counts, writes the rows, and gives status 3 if the tables differ', async () => {
  const { run, read } = folderWith(FILES)
  const compare = (newer, ...flags) => run('compare', 'old.csv', newer, '--key', 'id', ...flags)
  expect(await compare('new.csv', '-o', 'out.csv')).toEqual({
    status: 3,
    stdout:
      'added      1\nremoved    1\nchanged    1\nunchanged  1\n\nchanges by column\nprice  1\n',
    stderr: '',
  })
  expect(read('out.csv')).toBe(ROWS)
  expect(await compare('new.csv', '--tolerance', '0.1', '-o', '-')).toEqual({
    status: 3,
    stdout: ROWS.replace('1,changed,1,1.1\n', ''),
    stderr: expect.stringContaining('changed    0'),
  })
  expect(await compare('old.csv')).toMatchObject({ status: 0 })
  expect(await compare('wider.csv')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('"note"'),
  })
  expect(await compare('twice.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('id is 1'),
  })
  expect(await compare('new.csv', '-o', 'new.csv')).toMatchObject({ status: 2 })
})

test('values are compared as they are meant, whatever else is in the file', async () => {
  const { run } = folderWith({
    'old.csv': 'id,p,d\n1,"$1,500",02/04/2024\n2,$2.50,03/04/2024\n3,$7,04/04/2024\n',
    'stray.csv': 'id,p,d\n1,"$1,500",02/04/2024\n2,$2.50,03/04/2024\n3,tbc,soon\n',
    'later.csv': 'id,p,d\n1,"$1,500",02/04/2024\n2,$2.50,03/04/2024\n3,$7,25/04/2024\n',
    'euros.csv': 'id,p,d\n1,"€1,500",02/04/2024\n2,€2.50,03/04/2024\n3,€7,04/04/2024\n',
  })
  const compare = (newer) => run('compare', 'old.csv', newer, '--key', 'id')
  expect((await compare('stray.csv')).stdout).toContain('changed    1\nunchanged  2')
  expect(await compare('later.csv')).toMatchObject({
    stdout: expect.stringContaining('changed    1\nunchanged  2'),
    stderr: expect.stringMatching(/old.csv: .* read day first/),
  })
  expect(await compare('euros.csv')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('"p" (was $, is €)'),
  })
})
