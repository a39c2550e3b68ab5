// Installers cannot be built without GitHub, so electron-builder's own code is asked what it would do.
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { beforeAll, expect, test } from 'vitest'

const require = createRequire(import.meta.url)
const { Packager, AppInfo, LinuxPackager, MacPackager, WinPackager } = require('app-builder-lib')
const inner = (path) => require(`app-builder-lib/out/targets/${path}.js`)
const DATA = ['csv', 'tsv', 'json', 'jsonl', 'parquet']
let packager

beforeAll(async () => {
  packager = new Packager({ projectDir: process.cwd() })
  await packager.validateConfig()
  packager._appInfo = new AppInfo(packager, null)
})

function linuxTarget(path, name) {
  const linux = new LinuxPackager(packager)
  const helper = new (inner('LinuxTargetHelper').LinuxTargetHelper)(linux)
  return new (inner(path).default)(name, linux, helper, 'release')
}

test("the AppImage's desktop entry keeps the sandbox, and offers the app for data files", async () => {
  const entry = await linuxTarget('appimage/AppImageTarget', 'appImage').desktopEntry.value
  expect(entry).toMatch(/^Exec=AppRun %U$/m)
  expect(entry).toMatch(/^MimeType=.*text\/csv/m)
})

test('the deb has all that it must name', async () => {
  const meta = await linuxTarget('FpmTarget', 'deb').computeFpmMetaInfoOptions()
  expect(meta).toMatchObject({
    url: expect.stringMatching(/^https:/),
    maintainer: expect.any(String),
  })
  await packager.tempDirManager.cleanup()
})

test('on Windows only recipes are claimed, and data files get an entry under "Open with"', async () => {
  const extensions = (system) => system.fileAssociations.map(({ ext }) => ext)
  const windows = new WinPackager(packager)
  expect(extensions(windows)).toEqual(['octopus'])
  expect(extensions(new MacPackager(packager))).toEqual(['octopus', ...DATA])
  const script = readFileSync(await windows.getResource(undefined, 'installer.nsh'), 'utf8')
  expect([...script.matchAll(/\$\{ACTION\} (\w+)/g)].map((match) => match[1])).toEqual(DATA)
  expect(script.match(/\.\$\{EXT\}[^"]*/g)).toEqual(Array(2).fill('.${EXT}\\OpenWithProgids'))
  const template = (name) =>
    readFileSync(require.resolve(`app-builder-lib/templates/nsis/${name}`), 'utf8')
  expect(template('installSection.nsh')).toContain('!insertmacro customInstall')
  expect(template('uninstaller.nsh')).toContain('!insertmacro customUnInstall')
})

test.runIf(existsSync('.git'))('a checkout with autocrlf changes no line end', () => {
  const git = (...args) => execFileSync('git', ['-c', 'core.autocrlf=true', ...args])
  for (const file of [
    'README.md',
    'src-engine/index.ts',
    '.ci/run',
    'test/host/fixtures/tabs-1.json',
  ]) {
    expect(git('cat-file', '--filters', `HEAD:${file}`), file).toEqual(
      git('cat-file', 'blob', `HEAD:${file}`),
    )
  }
})
