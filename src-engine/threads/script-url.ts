/** Locates a thread's script. Both builds put it beside this code, with the same extension. */
export function scriptUrl(name: string): URL {
  const self = import.meta.url
  return new URL(name + self.slice(self.lastIndexOf('.')), self)
}
