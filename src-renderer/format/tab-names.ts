interface Named {
  readonly name: string
  readonly path: string
}

/** How much of its end a long name always shows. */
const SHORTEST_TAIL = 12

/** The names, with the nearest folder that differs, or else a number, after those that repeat. */
export function distinctNames(tabs: readonly Named[]): string[] {
  const folderAt = ({ path }: Named, depth: number): string | undefined =>
    path.split(/[\\/]/).at(-depth)
  const placed = tabs.map((tab) => {
    const rivals = tabs.filter(({ name, path }) => name === tab.name && path !== tab.path)
    for (let depth = 2; rivals.length > 0 && folderAt(tab, depth); depth++) {
      const folder = folderAt(tab, depth)
      if (rivals.some((rival) => folderAt(rival, depth) !== folder))
        return `${tab.name} (${folder})`
    }
    return tab.name
  })
  const taken = new Set(placed)
  return placed.map((name, index) => {
    if (placed.indexOf(name) === index) return name
    let number = 2
    while (taken.has(`${name} (${number})`)) number++
    taken.add(`${name} (${number})`)
    return `${name} (${number})`
  })
}

/** A name cut into a start that may be shortened, and the rest, which tells it from the others. */
export function splitName(name: string, names: readonly string[]): [start: string, rest: string] {
  // A short name before its folder is kept whole.
  if (/^.{1,16} \(/.test(name)) return ['', name]
  const letters = [...name]
  let shared = 0
  for (const other of names) {
    if (other === name) continue
    const theirs = [...other]
    const differs = letters.findIndex((letter, index) => letter !== theirs[index])
    shared = Math.max(shared, differs < 0 ? letters.length : differs)
  }
  const end = Math.max(0, letters.length - SHORTEST_TAIL)
  const at = shared > SHORTEST_TAIL ? Math.min(end, shared - 6) : end
  return [letters.slice(0, at).join(''), letters.slice(at).join('')]
}
