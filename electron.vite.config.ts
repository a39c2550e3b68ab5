import { readFileSync } from 'node:fs'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'
import { build } from 'rolldown'
import type { Plugin } from 'vite'
import { optimization, threadEntries } from './scripts/bundle.js'
import { selfContained } from './scripts/self-contained.js'

// The targets are those of Electron 25, the oldest that Octopus is tested on. Packages are bundled,
// since some are ES modules only, and scripts lie flat, so that each finds its threads beside it.
const commonJs = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: '[name]-[hash].cjs',
} as const
const forNode = { target: 'node18', externalizeDeps: false } as const

/** Adds the script that `octopus serve` gives the page in place of the preload. */
const browserBridge: Plugin = {
  name: 'browser-bridge',
  async generateBundle() {
    const input = 'src-main/bridges/browser.ts'
    const { output } = await build({ input, write: false, output: { format: 'iife' } })
    this.emitFile({ type: 'asset', fileName: 'bridge.js', source: output[0].code })
  },
}

/** The licences of bundled packages are gathered by Vite, but not these. */
const UNLISTED = ['@fontsource-variable/inter', 'internmap', 'isoformat']
const otherLicences: Plugin = {
  name: 'other-licences',
  generateBundle() {
    const source = UNLISTED.map(
      (name) => `## ${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`,
    ).join('\n')
    this.emitFile({ type: 'asset', fileName: 'other-licenses.md', source })
  },
}
const license = { fileName: 'licenses.md' }

export default defineConfig({
  main: {
    plugins: [selfContained],
    build: {
      ...forNode,
      license,
      rolldownOptions: {
        input: { index: 'src-main/index.ts', ...threadEntries },
        optimization,
        output: commonJs,
      },
    },
  },
  preload: {
    plugins: [selfContained],
    build: {
      ...forNode,
      rolldownOptions: { input: { index: 'src-main/bridges/preload.ts' }, output: commonJs },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [react(), browserBridge, otherLicences],
    build: {
      target: 'chrome114',
      minify: true,
      license,
      // The page is read from disk, so one large script costs nothing.
      chunkSizeWarningLimit: 4000,
      // The content security policy allows no font as a data URL.
      assetsInlineLimit: 0,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
})
