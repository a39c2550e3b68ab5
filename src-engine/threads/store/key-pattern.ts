/** The test that a pattern stands for: `/expression/`, or a glob with `*` and `?`. Else undefined. */
export function keyMatcher(pattern: string | RegExp): ((key: string) => boolean) | undefined {
  if (pattern instanceof RegExp) return (key) => key.search(pattern) >= 0
  if (/^\/.+\/$/s.test(pattern)) return keyMatcher(new RegExp(pattern.slice(1, -1)))
  if (!/[*?]/.test(pattern)) return undefined
  const glob = [...pattern]
  return (key) => matchesGlob(glob, [...key])
}

/** Goes back only to the latest star, so that no glob takes more than quadratic time. */
function matchesGlob(glob: readonly string[], key: readonly string[]): boolean {
  let at = 0
  let star = -1
  let starEnd = 0
  for (let index = 0; index < key.length;) {
    if (glob[at] === '*') [star, starEnd] = [at++, index]
    else if (glob[at] === '?' || glob[at] === key[index]) [at, index] = [at + 1, index + 1]
    else if (star >= 0) [at, index] = [star + 1, ++starEnd]
    else return false
  }
  return glob.slice(at).every((character) => character === '*')
}
