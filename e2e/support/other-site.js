import { once } from 'node:events'
import { createServer } from 'node:http'

/** A server on loopback that stands for any other site. It gives an empty page, and notes who asks. */
export async function startOtherSite() {
  const requests = []
  const server = createServer((request, response) => {
    requests.push(request.url)
    response.setHeader('Content-Type', 'text/html').end('<!doctype html><title>Other</title>')
  }).unref()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    requests,
    close: () => server.close().closeAllConnections(),
  }
}
