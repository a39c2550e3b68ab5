import { dirname, extname, join } from 'node:path'
import { clipboard, dialog, type BrowserWindow, type FileFilter } from 'electron'
import {
  nameInRecipe,
  pathFromRecipe,
  RECIPE_EXTENSION,
} from '../../src-engine/steps/recipe/recipe.ts'
import { fingerprintOf } from '../../src-engine/sources/file-source.ts'
import type { Host } from '../host/host.ts'
import type { FileKind, Platform } from '../host/platform.ts'

const DATA = 'csv tsv tab txt psv json jsonl ndjson xlsx parquet arrow feather ipc gz zip'.split(
  ' ',
)
const ALL_FILES = { name: 'All files', extensions: ['*'] }
const FILTERS: Readonly<Record<Exclude<FileKind, 'folder'>, FileFilter>> = {
  data: { name: 'Tables', extensions: DATA },
  recipe: { name: 'Recipes', extensions: [RECIPE_EXTENSION] },
  any: { name: 'Tables and recipes', extensions: [...DATA, RECIPE_EXTENSION] },
}

/** The system's own dialogs, each starting in the folder where the last one ended. */
export function desktopPlatform(host: Host, window: BrowserWindow): Platform {
  const remember = (path: string): void => host.changeSettings({ lastFolder: dirname(path) })
  return {
    async pickFiles(kind) {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: host.settings.lastFolder,
        filters: kind === 'folder' ? [] : [FILTERS[kind], ALL_FILES],
        properties:
          kind === 'folder'
            ? ['openDirectory']
            : kind === 'recipe'
              ? ['openFile']
              : ['openFile', 'multiSelections'],
      })
      if (canceled || filePaths.length === 0) return []
      remember(filePaths[0])
      return filePaths
    },

    async saveFile({ stem, label, extensions }, write) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: join(host.settings.lastFolder ?? '', `${stem}.${extensions[0]}`),
        filters: [{ name: label, extensions: [...extensions] }, ALL_FILES],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      })
      if (canceled || !filePath) return null
      remember(filePath)
      return write(await withExtension(filePath, extensions[0]))
    },

    droppedPath: (path) => path,
    pathFromRecipe,
    nameInRecipe,
    readClipboard: async () => clipboard.readText(),
  }
}

/** Linux's dialogs add none. Nor does this if it would replace a file that nobody was asked about. */
async function withExtension(path: string, extension: string): Promise<string> {
  const longer = `${path}.${extension}`
  if (extname(path) || (await fingerprintOf(path)) || (await fingerprintOf(longer))) return path
  return longer
}
