// Windows cannot be had everywhere, so these inject the errors that it is documented to give.
import fs from 'node:fs'
import { afterEach, expect, test, vi } from 'vitest'
import { replaceFile } from '../../src-engine/io/output/replace-file.ts'
import { folderWith, SALES, startHost } from './support.js'

const failure = (code, syscall) => Object.assign(new Error(code), { code, syscall })
const write = (path) => replaceFile(path, (file) => file.writeFile('new'))

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

test("a file can be written into a drive's root, which cannot be made", async () => {
  const path = folderWith()
  vi.spyOn(fs.promises, 'mkdir').mockRejectedValue(failure('EPERM', 'mkdir'))
  await write(path('out.csv'))
  expect(fs.readFileSync(path('out.csv'), 'utf8')).toBe('new')
})

test('a rename is tried again while a scanner holds the file, but not after another error', async () => {
  const path = folderWith({ 'out.csv': 'old' })
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32')
  const rename = vi.spyOn(fs.promises, 'rename').mockRejectedValueOnce(failure('EROFS', 'rename'))
  await expect(write(path('out.csv'))).rejects.toThrow('read-only')
  for (const code of ['EPERM', 'EBUSY', 'EACCES'])
    rename.mockRejectedValueOnce(failure(code, 'rename'))
  await write(path('out.csv'))
  expect(rename).toHaveBeenCalledTimes(5)
  expect(fs.readdirSync(path())).toEqual(['out.csv'])
  expect(fs.readFileSync(path('out.csv'), 'utf8')).toBe('new')
})

test('a shared table that Python holds can be shared again, closed, and is removed later', async () => {
  const path = folderWith({ 'sales.csv': SALES })
  vi.stubEnv('OCTOPUS_SEGMENTS', path())
  const { drop, host, request } = await startHost(path)
  const share = ({ view }, columns) => request('shareView', { viewId: view.id, columns })
  const [tab] = await drop('sales.csv')
  const first = await share(tab, [0])
  const removal = vi.spyOn(fs, 'rmSync').mockImplementation(() => {
    throw failure('EBUSY', 'unlink')
  })
  const second = await share(tab, [0, 1])
  expect(second.path).toBe(first.path.replace(/\.arrow$/, '-2.arrow'))
  expect(fs.statSync(second.path).size).toBe(second.bytes)
  await request('closeTab', { tabId: tab.id })
  expect(host.state.tabs).toEqual([])

  removal.mockRestore()
  await share((await drop('sales.csv'))[0], [0])
  expect([first, second].map((each) => fs.existsSync(each.path))).toEqual([false, false])
})
