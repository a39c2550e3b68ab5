import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { Segment, share, shareNamedPipe } from '../../../src-engine/threads/index.ts'
import { segmentFolder } from '../../../src-engine/threads/segments/folder.ts'
import { serveBytes } from '../../../src-engine/threads/segments/named-pipe.ts'
import { heard, range, startProcess } from '../support.js'
import { isPosix } from '../../support/system.js'

beforeEach(() => {
  const base = mkdtempSync(join(tmpdir(), 'octopus-segments-'))
  vi.stubEnv('OCTOPUS_SEGMENTS', base)
  return () => rmSync(base, { recursive: true })
})

function create(name, size) {
  const segment = Segment.create(name, size)
  onTestFinished(() => segment.close())
  return segment
}

test('another process reads and writes the same bytes', async () => {
  const segment = create('letters', 16)
  segment.write('a long question')
  const child = startProcess(({ Segment }) => {
    const segment = Segment.attach('letters')
    const question = segment.read()
    segment.write('né')
    segment.write(Uint16Array.of(0x0101), 14)
    segment.close()
    return question
  })
  expect(await heard(child)).toBe('a long question')
  expect([segment.read(), [...segment.readBuffer(14)], segment.size]).toEqual(['né', [1, 1], 16])
  expect(() => segment.write('x'.repeat(17))).toThrow(/do not fit/)
  segment.close()
  expect(readdirSync(segmentFolder())).toEqual([])
  expect(() => Segment.attach('letters')).toThrow(/no segment/)
  expect(() => segment.read()).toThrow(/closed/)
})

test('of processes that race for names, one gets each', async () => {
  const race = ({ Segment }) => {
    setInterval(() => {}, 1000)
    return Array.from({ length: 60 }, (_, index) => index).filter((index) => {
      try {
        return Segment.create(`prize-${index}`, 1)
      } catch (error) {
        if (!/exists already/.test(error.message)) throw error
      }
    })
  }
  const won = await Promise.all(range(3).map(() => heard(startProcess(race))))
  expect(won.flat().sort((a, b) => a - b)).toEqual(range(60))
})

test("a segment goes with its process, and a killed one's at the next sweep", async () => {
  create('living', 1)
  await once(
    startProcess(({ Segment }) => void Segment.create('ended', 1)),
    'exit',
  )
  const killed = startProcess(({ Segment }) => {
    for (const name of ['left', 'wanted']) Segment.create(name, 1)
    setInterval(() => {}, 1000)
  })
  await heard(killed)
  expect(Segment.removeLeftovers()).toEqual([])
  killed.kill('SIGKILL')
  await once(killed, 'exit')
  expect(Segment.removeLeftovers().sort()).toEqual(['left', 'wanted'])
  expect(readdirSync(segmentFolder())).toEqual([expect.stringMatching(/~living$/), 'living'])
})

test('a name cannot leave the folder', () => {
  for (const name of ['../outside', '', '..', 'a/b', '1~a~b']) {
    expect(() => Segment.create(name, 1)).toThrow(/name is up to/)
  }
})

test.runIf(isPosix)('only this user can read a segment', () => {
  const { path } = create('secret', 1)
  expect([path, dirname(path)].map((file) => statSync(file).mode & 0o777)).toEqual([0o600, 0o700])
  chmodSync(dirname(path), 0o755)
  expect(() => Segment.create('second', 1)).toThrow(/not private/)
})

test('share gives a child a descriptor that it can read but not write', () => {
  const payload = Buffer.from(range(200_000).join())
  const shared = share(payload)
  const source = `
    process.stdout.write(fs.readFileSync(3))
    try { fs.writeSync(3, 'x') } catch (error) { process.stderr.write(error.code) }`
  const options = { stdio: ['ignore', 'pipe', 'pipe', shared.fd], maxBuffer: 2 * payload.length }
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', source], options)
  shared.close()
  shared.close()
  expect([stdout.equals(payload), String(stderr)]).toEqual([true, 'EBADF'])
  expect(readdirSync(segmentFolder())).toEqual([])
})

test('data and buffer read and write a segment', () => {
  const segment = Segment.create('properties', 4)
  const other = Segment.attach('properties')
  onTestFinished(() => [segment, other].forEach((one) => one.close()))
  segment.buffer = Buffer.from('abcd')
  other.data = 'é'
  expect([segment.data, [...other.buffer]]).toEqual(['é', [0xc3, 0xa9, 0, 0x64]])
  expect(() => (segment.data = 'abcde')).toThrow(RangeError)
})

test.each([shareNamedPipe, share])('a path serves each reader until it is closed', (open) => {
  const shared = open('settings')
  const { path } = shared
  const read = () =>
    spawnSync(process.execPath, ['-p', 'fs.readFileSync(process.argv[1], "utf8")', path])
  expect([read(), read()].map(({ stdout }) => String(stdout).trim())).toEqual([
    'settings',
    'settings',
  ])
  shared.close()
  expect(read().status).toBe(1)
})

test.skipIf(process.platform === 'win32')(
  "a pipe's server answers while its owner is blocked",
  () => {
    const address = join(process.env.OCTOPUS_SEGMENTS, 'socket')
    onTestFinished(serveBytes(address, Buffer.alloc(300_000, 'x')))
    const reader = 'net.connect(process.argv[1]).pipe(process.stdout)'
    const read = () => spawnSync(process.execPath, ['-e', reader, address]).stdout.length
    expect([read(), read()]).toEqual([300_000, 300_000])
    expect(() => serveBytes(address, Buffer.of(1))).toThrow('could not be opened')
  },
)
