// How files get into and out of a browser.

/** None if the user declines. */
export function pickFiles(what: { accept: string; multiple: boolean }): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...what })
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve([...input.files!]))
    input.addEventListener('cancel', () => resolve([]))
    input.click()
  })
}

/** Sends the files to the server, with a bar across the top of the page, and returns their ids. */
export async function uploadAll(files: readonly File[]): Promise<string[]> {
  const bar = document.createElement('progress')
  bar.ariaLabel = 'Sending files'
  bar.max = Math.max(
    1,
    files.reduce((bytes, file) => bytes + file.size, 0),
  )
  bar.style.cssText = 'position: fixed; z-index: 1000; top: 0; left: 0; width: 100%; height: 6px'
  document.body.append(bar)
  try {
    const ids: string[] = []
    let sent = 0
    for (const file of files) {
      ids.push(await upload(file, (bytes) => (bar.value = sent + bytes)))
      sent += file.size
    }
    return ids
  } finally {
    bar.remove()
  }
}

export function download(address: string): void {
  Object.assign(document.createElement('a'), { href: address, download: '' }).click()
}

/** `fetch` cannot tell how much it has sent. */
function upload(file: File, onProgress: (bytes: number) => void): Promise<string> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest()
    request.open('PUT', `upload?${new URLSearchParams({ name: file.name })}`)
    request.upload.onprogress = ({ loaded }) => onProgress(loaded)
    request.onloadend = () => {
      if (request.status === 200) return resolve(request.responseText)
      const cause = request.responseText || 'It is not a file, or the connection was lost.'
      reject(new Error(`Cannot send ${file.name}. ${cause}`))
    }
    request.send(file)
  })
}
