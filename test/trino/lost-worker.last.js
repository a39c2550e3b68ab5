import { expect, test, vi } from 'vitest'
import { stream, flowOf } from '../../src-engine/sources/flow.ts'
import { executions } from '../support/tables.js'
import { addressOf } from '../support/trino/running.js'
import { cluster, open } from '../support/trino/tables.js'

test('a worker that is lost after the first rows ends in an error', async () => {
  vi.stubEnv('OCTOPUS_TRINO_STALL_SECONDS', '8')
  const source = await open(addressOf(cluster, 'tpch/sf100/orders'))
  const batches = stream(flowOf(source), { execution: executions[0] })
  expect((await batches.next()).value.rowCount).toBeGreaterThan(0)
  process.kill(cluster.workerId, 'SIGKILL')
  const rest = async () => {
    while (!(await batches.next()).done);
  }
  await expect(rest()).rejects.toThrow(/lost (a worker|its workers)/)
})
