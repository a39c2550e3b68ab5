import { expect, test } from 'vitest'
import {
  MapRef,
  NumberRef,
  StringRef,
  StructFactory,
  StructRef,
  VectorRef,
} from '../../../src-engine/threads/index.ts'
import { heard, onThreads, range, startThread } from '../support.js'

test('threads reach nested references by id, and lose no update', async () => {
  const map = new MapRef().set('total', new NumberRef()).set('list', new VectorRef())
  await onThreads(
    3,
    ({ MapRef, StringRef }, { id, index }) => {
      const [total, list] = ['total', 'list'].map((key) => new MapRef(id).get(key))
      for (let round = 0; round < 1000; round++) {
        total.add(0.5)
        list.push(StringRef.from(`${index} ${round}`))
      }
    },
    { id: map.id },
  )
  const list = map.get('list')
  const texts = range(list.length).map((index) => list.get(index).obtainValue())
  expect([map.get('total').obtainValue(), texts.length]).toEqual([1500, 3000])
  for (const index of range(3)) {
    const own = texts.filter((text) => text.startsWith(index))
    expect(own).toEqual(range(1000).map((round) => `${index} ${round}`))
  }
})

test('a reference dropped on one thread fails on all, and its items live on', async () => {
  const item = NumberRef.from(NaN)
  const map = new MapRef().set('kind', item)
  await heard(startThread(({ MapRef }, id) => new MapRef(id).drop(), map.id))
  new MapRef().set('kind', item)
  for (const use of [() => map.get('kind'), () => map.drop(), () => new MapRef(map.id)]) {
    expect(use).toThrow(/use after free/)
  }
  expect(item.obtainValue()).toBeNaN()
  expect(() => new StringRef(item.id)).toThrow(/is a number, not a string/)
  expect(() => item.setValue('1')).toThrow(/must be a number/)
})

test('maps and vectors change in place', () => {
  const [a, b] = [StringRef.from('a'), StringRef.from('b')]
  const map = new MapRef().set('value', a).set('', b)
  expect([map.keys(), map.delete('value'), map.has('value'), map.size]).toEqual([
    ['value', ''],
    true,
    false,
    1,
  ])
  expect(() => map.set('plain', 'text')).toThrow(/Expected a reference/)
  const vector = new VectorRef()
  vector.push(a)
  expect(() => vector.set(1, b)).toThrow(RangeError)
  expect([vector.set(0, b).pop(), vector.pop(), vector.get(0), vector.length]).toEqual([
    b,
    undefined,
    undefined,
    0,
  ])
})

test('a struct keeps its shape, also behind a proxy', () => {
  const Point = new StructFactory({ label: 'string', x: 'number' })
  const struct = Point.new({ label: 'a', x: 1 })
  const proxy = Point.new_proxy(struct.id)
  proxy.x += 1
  new StructRef(proxy.id).setKey('label', 'b')
  expect([struct.getKey('x'), { ...proxy }]).toEqual([2, { label: 'b', x: 2 }])
  expect(() => (proxy.x = 'far')).toThrow(/"x" must be a number/)
  expect(() => struct.setKey('y', 1)).toThrow(/no field "y"/)
  expect(() => Point.new({ label: 'a' })).toThrow(/"x" must be a number/)
  proxy.drop()
  expect(() => struct.getKey('x')).toThrow(/use after free/)
})
