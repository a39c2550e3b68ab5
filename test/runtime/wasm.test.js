import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MARGIN, WasmMemory } from '../../src-engine/runtime/wasm-memory.ts'

test('blocks never overlap, keep their bytes as the memory grows, and are used again', () => {
  const memory = new WasmMemory()
  const early = memory.bytes
  const steps = fc.array(fc.tuple(fc.nat(300_000), fc.option(fc.nat(), { freq: 2 })), {
    maxLength: 40,
  })
  fc.assert(
    fc.property(steps, (list) => {
      const live = []
      for (const [index, [size, freed]] of list.entries()) {
        const at = memory.take(size)
        memory.bytes.fill(Buffer.of(index), at, at + size + MARGIN)
        live.push({ at, size, index })
        if (freed !== null) memory.free(live.splice(freed % live.length, 1)[0].at)
      }
      for (const { at, size, index } of live) {
        expect(memory.bytes.subarray(at, at + size).equals(Buffer.alloc(size, index))).toBe(true)
        memory.free(at)
      }
    }),
    { seed: 17 },
  )
  expect(memory.grownBytes).toBeLessThan(13 * 2 ** 20)
  expect(early.length).toBeGreaterThan(0)
})
