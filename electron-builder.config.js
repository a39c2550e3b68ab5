/** Octopus never changes a data file, so it offers itself for them without claiming them. */
const dataFile = (ext, name, mimeType) => ({
  ext,
  name,
  description: name,
  mimeType,
  role: 'Viewer',
  rank: 'Alternate',
})

const DATA_FILES = [
  dataFile('csv', 'Comma-separated values', 'text/csv'),
  dataFile('tsv', 'Tab-separated values', 'text/tab-separated-values'),
  dataFile('json', 'JSON document', 'application/json'),
  dataFile('jsonl', 'JSON Lines', 'application/jsonl'),
  dataFile('parquet', 'Parquet table', 'application/vnd.apache.parquet'),
]

// A deb must name a home page. A release names its repository, and a private build a reserved name.
const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env
const homepage =
  server && repository ? `${server}/${repository}` : 'https://octopus-explorer.example'

/** @type {import('electron-builder').Configuration} */
export default {
  appId: 'app.octopus.explorer',
  artifactName: '${productName}-${version}-${os}-${arch}.${ext}',
  directories: { output: 'release', buildResources: 'packaging' },
  icon: 'packaging/icon.svg',
  files: ['out/**', 'LICENSE'],
  // The build has bundled every package into `out`, and `false` leaves node_modules out.
  beforeBuild: () => false,
  extraMetadata: {
    author: { name: 'The Octopus contributors' },
    homepage,
    desktopName: 'octopus-explorer.desktop',
  },
  publish: null,

  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    grantFileProtocolExtraPrivileges: false,
    // Changing a fuse breaks the signature, and Apple silicon runs nothing unsigned.
    resetAdHocDarwinSignature: true,
  },
  beforePack({ packager: { config } }) {
    // The runtime that tests fall back to is older than this fuse.
    if (config.electronVersion?.startsWith('25.'))
      delete config.electronFuses.grantFileProtocolExtraPrivileges
  },

  fileAssociations: [
    {
      ...dataFile('octopus', 'Octopus recipe', 'application/x-octopus-recipe'),
      role: 'Editor',
      rank: 'Owner',
    },
  ],

  linux: {
    target: ['AppImage', 'deb'],
    // `octopus` is the command's name.
    executableName: 'octopus-explorer',
    syncDesktopName: true,
    category: 'Office',
    maintainer: 'The Octopus contributors',
    fileAssociations: DATA_FILES,
  },
  // By default its desktop entry passes `--no-sandbox`.
  appImage: { executableArgs: [] },
  mac: {
    target: [{ target: 'dmg', arch: ['arm64', 'x64'] }],
    category: 'public.app-category.productivity',
    fileAssociations: DATA_FILES,
  },
  // An association would make Octopus the default here. installer.nsh adds it to "Open with" instead.
  win: { target: 'nsis' },
  // File associations need an install for all users.
  nsis: { perMachine: true, oneClick: false, allowToChangeInstallationDirectory: true },
}
