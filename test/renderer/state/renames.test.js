import { expect, test } from 'vitest'
import { NATURAL_LAYOUT } from '../../../src-renderer/grid/column-layout.ts'
import { layoutAfter, readLayout, writeLayout } from '../../../src-renderer/state/layout.ts'
import { follower } from '../../../src-renderer/state/renames.ts'

/** `1:ab,ba` is the step 1, which swaps a and b. */
const renames = (text) =>
  (text.match(/\S+/g) ?? []).map((step) => ({
    id: step[0],
    columns: step
      .slice(2)
      .split(',')
      .map(([from, to]) => ({ from, to })),
  }))

test.each([
  ['', '1:ab,ba', 'a', 'b'],
  ['1:ab', '1:ac', 'b', 'c'],
  ['1:ab 2:bc', '', 'c', 'a'],
  ['1:ab 2:ca', '1:ab', 'a', 'c'],
  // A later step has made a new a.
  ['1:ab', '1:ab 2:ac', 'a', 'c'],
  // An earlier step has dropped the old b.
  ['', '1:ab', 'b', undefined],
])('from "%s" to "%s", %s becomes %s', (before, after, name, expected) => {
  expect(follower(renames(before), renames(after))(name)).toBe(expected)
})

test('a look at an earlier step loses nothing, nor does a restart during it', () => {
  const layout = {
    columns: { ...NATURAL_LAYOUT, pinned: ['a'], hidden: ['b'] },
    renames: renames('1:ab'),
  }
  const earlier = layoutAfter(layout, [])
  expect(earlier.columns.hidden).toEqual(['a'])
  for (const kept of [earlier, readLayout(writeLayout(earlier))])
    expect(layoutAfter(kept, layout.renames)).toEqual(layout)
})
