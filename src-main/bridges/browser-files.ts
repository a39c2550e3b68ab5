// How files get into and out of a browser.

/** A file, and the folders that it lies in, of which the user gave the outermost. */
interface Given {
  readonly file: File
  readonly folders: readonly string[]
}

/** Hidden files are never read, and `.git` can be large. */
const isHidden = (name: string): boolean => name.startsWith('.') && name !== '.octopus-outputs'

/** Only while its event lasts does a drop tell which of its files are folders. */
let droppedEntries: readonly (FileSystemEntry | null)[] = []
window.addEventListener(
  'drop',
  ({ dataTransfer }) => {
    const items = [...(dataTransfer?.items ?? [])].filter(({ kind }) => kind === 'file')
    droppedEntries = items.map((item) => item.webkitGetAsEntry())
  },
  { capture: true },
)

/** The dropped files, with those inside it in place of each folder. */
export async function withFolders(files: readonly File[]): Promise<Given[]> {
  const entries = droppedEntries
  const lists = files.map(async (file, index) => {
    const entry = entries[index]
    if (!entry?.isDirectory || entry.name !== file.name) return [{ file, folders: [] }]
    const inside = await filesIn(entry, [])
    if (inside.length === 0) throw new Error(`There is no file in ${file.name}.`)
    return inside
  })
  return (await Promise.all(lists)).flat()
}

async function filesIn(entry: FileSystemEntry, folders: readonly string[]): Promise<Given[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends))
    return [{ file, folders }]
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader()
  const lists: Given[][] = []
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends))
    if (some.length === 0) return lists.flat()
    for (const inner of some.filter(({ name }) => !isHidden(name))) {
      lists.push(await filesIn(inner, [...folders, entry.name]))
    }
  }
}

/** None if the user declines. */
export function pickFiles(what: {
  accept: string
  multiple: boolean
  webkitdirectory?: boolean
}): Promise<Given[]> {
  const locate = (file: File): Given => ({
    file,
    folders: file.webkitRelativePath.split('/').slice(0, -1),
  })
  const isShown = ({ file, folders }: Given): boolean =>
    ![...folders, file.name].slice(1).some(isHidden)
  const input = Object.assign(document.createElement('input'), { type: 'file', ...what })
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve([...input.files!].map(locate).filter(isShown)))
    input.addEventListener('cancel', () => resolve([]))
    input.click()
  })
}

/** Sends the files to the server, with a bar across the top of the page, and returns their ids. */
export async function uploadAll(files: readonly Given[]): Promise<string[]> {
  const bar = document.createElement('progress')
  bar.ariaLabel = 'Sending files'
  bar.max = Math.max(
    1,
    files.reduce((bytes, { file }) => bytes + file.size, 0),
  )
  bar.style.cssText = 'position: fixed; z-index: 1000; top: 0; left: 0; width: 100%; height: 6px'
  document.body.append(bar)
  try {
    const ids = new Set<string>()
    const group = crypto.getRandomValues(new Uint32Array(4)).join('-')
    const paths = new Set<string>()
    let sent = 0
    for (const { file, folders } of files) {
      const query = new URLSearchParams(folders.map((folder) => ['folder', folder]))
      query.set('name', file.name)
      // Files that were gathered from several places may share a name.
      if (paths.size < paths.add(String(query)).size) query.set('group', group)
      ids.add(await upload(file, query, (bytes) => (bar.value = sent + bytes)))
      sent += file.size
    }
    return [...ids]
  } finally {
    bar.remove()
  }
}

export function download(address: string): void {
  Object.assign(document.createElement('a'), { href: address, download: '' }).click()
}

/** `fetch` cannot tell how much it has sent. */
function upload(
  file: File,
  query: URLSearchParams,
  onProgress: (bytes: number) => void,
): Promise<string> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest()
    request.open('PUT', `upload?${query}`)
    request.upload.onprogress = ({ loaded }) => onProgress(loaded)
    request.onloadend = () => {
      if (request.status === 200) return resolve(request.responseText)
      const cause = request.responseText || 'It is not a file, or the connection was lost.'
      reject(new Error(`Cannot send ${file.name}. ${cause}`))
    }
    request.send(file)
  })
}
