import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Inlets, Outlet } from '../../../src-engine/io/print/outlets.ts'

test('bytes stay as they were printed until they are released, however late that is', () => {
  const morsel = fc.array(fc.uint8Array({ maxLength: 30 }), { maxLength: 3 })
  const round = fc.record({
    morsels: fc.array(morsel, { minLength: 1, maxLength: 3 }),
    expectedBytes: fc.integer({ min: 1, max: 20 }),
    releases: fc.nat(2),
  })
  const property = fc.property(fc.array(round, { size: 'medium' }), (rounds) => {
    const inlets = new Inlets()
    const unwritten = []
    for (const { morsels, expectedBytes, releases } of rounds) {
      const rings = inlets.open(morsels.length, expectedBytes)
      const sent = morsels.map((batches, index) => {
        const outlet = new Outlet(rings[index])
        for (const batch of batches) outlet.append(batch)
        return outlet.finish()
      })
      unwritten.push({ morsels, ...inlets.receive(sent) })
      for (const { morsels: printed, chunks } of unwritten) {
        expect(chunks.map(joined)).toEqual(printed.map(joined))
      }
      for (const { release } of unwritten.splice(0, releases)) release()
    }
  })
  fc.assert(property, { seed: 24, numRuns: 60 })
})

test('only a writer that falls behind makes bytes spill', () => {
  const inlets = new Inlets()
  const print = () => {
    const outlet = new Outlet(inlets.open(1, 100)[0])
    outlet.append(new Uint8Array(100))
    const sent = outlet.finish()
    return { spilled: sent.spilled.length, ...inlets.receive([sent]) }
  }
  for (let round = 0; round < 10; round++) {
    const { spilled, release } = print()
    expect(spilled).toBe(0)
    release()
  }
  expect([1, 2, 3, 4].map(() => print().spilled)).toEqual([0, 0, 0, 100])
})

const joined = (parts) => Buffer.concat(parts).toString('hex')
