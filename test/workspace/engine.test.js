import { fileURLToPath } from 'node:url'
import { build } from 'rolldown'
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { Engine } from '../../src-engine/workspace/engine/engine.ts'
import { scriptUrl } from '../support/built.js'

const script = scriptUrl('troubled-engine')

beforeAll(async () => {
  const input = fileURLToPath(new URL('troubled-engine.js', import.meta.url))
  await build({
    input,
    platform: 'node',
    output: { file: fileURLToPath(script), codeSplitting: false },
  })
})

function startEngine() {
  const engine = new Engine(script)
  onTestFinished(() => engine.close())
  return engine
}

const count = (times) => new Int32Array(new SharedArrayBuffer(4)).fill(times)

test('a job outlives one crash of the thread, but not two', async () => {
  const engine = startEngine()
  expect(await engine.run('crash', count(1))).toBe('survived')
  await expect(engine.run('crash', count(2))).rejects.toThrow('The engine stopped')
  expect(await engine.run('crash', count(0))).toBe('survived')
})

test('a job that crashes the thread takes no waiting job with it', async () => {
  const engine = startEngine()
  const crashing = engine.run('crash', count(2))
  const waiting = engine.run('threadId')
  await expect(crashing).rejects.toThrow('The engine stopped')
  expect(await waiting).toBeGreaterThan(0)
})

test.for([true, false])('cancelling frees the engine (the job obeys: %s)', async (obeys) => {
  const engine = startEngine()
  const before = await engine.run('threadId')
  // The time that a cancelled job is allowed passes only when the test says so.
  vi.useFakeTimers({ toFake: ['setTimeout'] })
  onTestFinished(() => vi.useRealTimers())
  const controller = new AbortController()
  const control = { signal: controller.signal, onProgress: () => controller.abort() }
  const spinning = engine.run('spin', obeys, control)
  const next = engine.run('threadId')
  await expect(spinning).rejects.toMatchObject({ name: 'AbortError' })
  if (!obeys) vi.runOnlyPendingTimers()
  expect((await next) === before).toBe(obeys)
})

test('a background job lets later jobs go first', async () => {
  const engine = startEngine()
  const order = []
  const run = (name, background) =>
    engine.run('threadId', undefined, { background }).then(() => order.push(name))
  await Promise.all([run('first'), run('background', true), run('second')])
  expect(order).toEqual(['first', 'second', 'background'])
})

test('a background job that is running gives way, and then starts again', async () => {
  const engine = startEngine()
  const starts = count(0)
  let urgent
  const onProgress = () => (urgent ??= engine.run('threadId'))
  expect(await engine.run('spinOnce', starts, { background: true, onProgress })).toBe('finished')
  expect(await urgent).toBeGreaterThan(0)
  expect(starts[0]).toBe(2)
})

test('warnings arrive while their job is still running', async () => {
  const warnings = [{ code: 'short-rows', message: 'Fewer than 3 cells on line 9 …', line: 9 }]
  const controller = new AbortController()
  const control = { signal: controller.signal, onWarnings: (soFar) => controller.abort(soFar) }
  await expect(startEngine().run('warn', warnings, control)).rejects.toThrow()
  expect(controller.signal.reason).toEqual(warnings)
})
