import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.woff2': 'font/woff2',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
}

/** `connect` is where the page may send to. Dialogs and charts write style elements, hence inline. */
export function securityHeaders(connect: string): Record<string, string> {
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "font-src 'self'",
    "img-src 'self' data: blob:",
    `connect-src ${connect}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ]
  return {
    'Content-Security-Policy': policy.join('; '),
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
  }
}

/** A file of the built renderer in `folder`. `name` is as in a URL; it cannot lead elsewhere. */
export async function readPageFile(folder: string, name: string) {
  const file = name || 'index.html'
  const type = TYPES[extname(file)] as string | undefined
  if (!type || !/^(assets\/)?\w[\w.-]*$/.test(file)) return undefined
  const body = await readFile(join(folder, file)).catch(() => undefined)
  return body && { type, body }
}
