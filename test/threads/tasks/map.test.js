import { afterAll, afterEach, describe, expect, test, vi } from 'vitest'
import { ThreadPool } from '../../../src-engine/threads/index.ts'

const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
afterEach(() => warn.mockClear())

const numbers = Float64Array.of(3, 1, 0, 2)
/** From text, so that no formatter or bundler changes how a function is written. */
// oxlint-disable-next-line no-new-func
const compile = (source) => new Function(`return ${source}`)()

describe.each([0, 2])('with %i threads', (threads) => {
  const pool = new ThreadPool({ threads })
  afterAll(() => pool.close())
  const data = { set: new Set([1, 2]), list: [5, 6, 7, 8] }
  const map = (source, options) =>
    pool.map(numbers, compile(source), { threads: 2, data, ...options })

  test.each([
    'n => n === 1 ? 100 : 0',
    'n => 1 !== n ? n : 7',
    'async n => n * 2',
    'async (n) => { await null; return n === 1 }',
    'function (n) { switch (n) { case 1: return 5; default: return 6 } }',
    'n => n ? 1 : -1',
    'n => n || 9',
    'n => !n',
    'n => Number.isInteger(n)',
    '(n, i) => i < 2 ? 0 : n * 2',
    '(n, i, { set }) => set.has(n)',
    '(n, i, { list }) => list[n]',
    '(n, i) => { const m = n; return i < 2 ? 0 : m * 2 }',
    'n => { const m = n; try { return m * 2 } catch { return 0 } }',
    '$ => /* $.length */ $ === 1 ? "$[0]".length : 0',
  ])('%s gets elements', async (source) => {
    const expected = await Promise.all([...numbers].map((n, i) => compile(source)(n, i, data)))
    expect(await map(source)).toEqual(Float64Array.from(expected))
    expect(await map(source, { each: 'element' })).toEqual(Float64Array.from(expected))
    expect(warn).not.toHaveBeenCalled()
  })

  test.each([
    'p => p[0] === 3 ? 100 : 0',
    'async p => p.length * 2',
    '([a, b]) => a + b',
    'p => Math.max(...p)',
    'p => { let sum = 0; for (const n of p) sum += n; return sum }',
    'p => p ? Array.from(p) : []',
    'p => [...p].map((p) => p * 2)',
    'p => { const all = p; return all.length }',
    'p => { function sum(p) { return p.reduce((a, b) => a + b) } return 2 * sum(p) }',
    'p => p === null ? 0 : Array.prototype.map.call(p, (p) => p + 1)',
  ])('%s gets parts', async (source) => {
    const parts = [numbers.slice(0, 2), numbers.slice(2)]
    const expected = (await Promise.all(parts.map(compile(source)))).flat()
    expect(await map(source)).toEqual(expected)
    expect(await map(source, { each: 'part' })).toEqual(expected)
    expect(warn).not.toHaveBeenCalled()
  })

  test('a function that shows neither gets parts with a warning, until the caller says', async () => {
    const source = `(_, at) => at + ${threads} * 0`
    expect(await map(source, { each: 'element', memoize: true })).toEqual(
      Float64Array.of(0, 1, 2, 3),
    )
    expect(await map(source, { each: 'part', memoize: true })).toEqual([0, 2])
    expect(warn).not.toHaveBeenCalled()
    expect(await map(source)).toEqual([0, 2])
    expect(warn.mock.calls).toMatchObject([[expect.any(String), { code: 'OCTOPUS_MAP_GUESS' }]])
    await expect(map(source, { each: 'row' })).rejects.toThrow('element or part')
  })

  test('so does one that only makes text of its argument', async () => {
    await map(`n => n.toString().length + ${threads} * 0`)
    expect(warn.mock.calls).toMatchObject([[expect.any(String), { code: 'OCTOPUS_MAP_GUESS' }]])
  })

  test('results that are no numbers stay as they are, and a rejection is passed on', async () => {
    expect(await map(`n => n > 1 ? 'many' : 'few'`)).toEqual(['many', 'few', 'few', 'many'])
    expect(await map('n => n.toFixed(1)')).toEqual(numbers)
    expect(await map('n => n.toString(2)', { each: 'element' })).toEqual(['11', '1', '0', '10'])
    expect(await map('n => [n, n * 2]')).toEqual([...numbers].map((n) => [n, n * 2]))
    await expect(map(`async n => { if (n < 3) throw new Error('no') }`)).rejects.toThrow('no')
    expect(await pool.map(BigInt64Array.of(1n), async (n) => n + 1n)).toEqual(BigInt64Array.of(2n))
  })
})

describe.each([0, 2])('plain arrays and data types, with %i threads', (threads) => {
  const pool = new ThreadPool({ threads })
  afterAll(() => pool.close())
  const rows = [{ n: 1 }, { n: 2 }, { n: 3 }]

  test.each([
    [[3, 1, 2], 'n => n / 2', {}, [1.5, 0.5, 1]],
    [[3, 1, 2], 'n => n.toFixed(1)', {}, ['3.0', '1.0', '2.0']],
    [[3, 1, 2], 'part => part.filter((n) => n > 1)', { sort: 'asc' }, [2, 3]],
    [
      [3, 1],
      'async (n, at) => [n + 1, at]',
      {},
      [
        [4, 0],
        [2, 1],
      ],
    ],
    [[], 'n => n * 2', {}, []],
    [[], 'row => row.n', {}, []],
    [[], '({ n }) => n', {}, []],
    [[], 'text => text.toUpperCase()', {}, []],
    [[], 'part => part.map((row) => row.n)', {}, []],
    [Int8Array.of(1), 'n => n * 2', { dataType: null, sort: null }, Int8Array.of(2)],
    [['a', 'bc'], 'text => text.toUpperCase()', {}, ['A', 'BC']],
    [['a', 'bc'], 'text => text + "!"', {}, ['a!', 'bc!']],
    [['a', 'bc'], 'text => text.length', { each: 'element' }, [1, 2]],
    [rows, 'row => row.n', {}, [1, 2, 3]],
    [rows, '({ n }) => n', {}, [1, 2, 3]],
    [rows, 'part => part.map((row) => row.n)', { memoize: true }, [1, 2, 3]],
    [rows.slice(1), 'part => part.map((row) => row.n)', { memoize: true }, [2, 3]],
    [[10, 9, 1], 'n => n * 1.5', { dataType: 'Int32', sort: 'asc' }, Int32Array.of(1, 13, 15)],
    [Int8Array.of(1, 100), 'n => n * 2.5', { dataType: 'Float64Array' }, Float64Array.of(2.5, 250)],
    [[1, 2], 'part => part.map((n) => -n)', { dataType: 'BigInt64' }, BigInt64Array.of(-1n, -2n)],
  ])('%j by %s', async (array, source, options, expected) => {
    expect(await pool.map(array, compile(source), options)).toEqual(expected)
  })

  test('refuses what it would have to guess or could not store', async () => {
    for (const source of ['n => String(n)', 'n => ({ n })'])
      await expect(pool.map([1, 2, 3], compile(source))).rejects.toThrow('cannot tell')
    await expect(pool.map(['a'], compile('text => text.length'))).rejects.toThrow('cannot tell')
    await expect(pool.map([[1]], compile('list => list.map(String)'))).rejects.toThrow(
      'cannot tell',
    )
    await expect(pool.map([1], compile('n => n + "x"'), { dataType: 'Int8' })).rejects.toThrow(
      'a number',
    )
    await expect(pool.map([1], compile('n => -n'), { dataType: 'Int' })).rejects.toThrow('one of')
  })
})
