// All that the handlers need from the desktop app or from the browser form.

export interface SaveRequest {
  /** A name to suggest, without its extension. */
  readonly stem: string
  /** What the kind of file is called. */
  readonly label: string
  /** The first is the usual one. */
  readonly extensions: readonly string[]
}

export type FileKind = 'data' | 'recipe' | 'any' | 'folder'

export interface Platform {
  /** The paths that the user chose: at most one for a recipe, and none if they declined. */
  pickFiles(kind: FileKind): Promise<readonly string[]>
  /** Has `write` make the file where the user wants it. Null if they declined. */
  saveFile<Result>(
    request: SaveRequest,
    write: (path: string) => Promise<Result>,
  ): Promise<Result | null>
  /** The path for what the bridge reported as dropped. */
  droppedPath(dropped: string): string
  /** The path of a file that a recipe names. Throws if it may not be read. */
  pathFromRecipe(name: string, recipePath: string): string
  nameInRecipe(path: string, recipePath: string): string
  /** Absent where the clipboard is the page's to read. */
  readClipboard?(): Promise<string>
}
