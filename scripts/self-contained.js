// The packaged app has no node_modules, so its scripts must hold every package that they load.
import { isBuiltin } from 'node:module'
import { posix } from 'node:path'

/** How the library loads a package late, and without waiting. A bundler does not see through it. */
const OWN_REQUIRE = 'createRequire(import.meta.url)'

/** A plugin that bundles such packages, and fails the build on any module that is left out. */
export const selfContained = {
  name: 'self-contained',
  transform(code, id) {
    if (id.includes('node_modules') || !code.includes(OWN_REQUIRE)) return null
    const plain = code.replaceAll(`${OWN_REQUIRE}(`, 'require(')
    if (plain.includes(OWN_REQUIRE))
      this.error(`Call ${OWN_REQUIRE} at once, or it may ask for what the app's archive lacks.`)
    return { code: plain, map: null }
  },
  generateBundle(_, bundle) {
    for (const { type, fileName, code } of Object.values(bundle)) {
      if (type !== 'chunk') continue
      const lacking = loadsIn(this.parse(code)).filter(
        (id) => id !== 'electron' && !isBuiltin(id) && !(posix.normalize(id) in bundle),
      )
      if (lacking.length > 0) {
        this.error(`${fileName} loads what the app's archive lacks: ${lacking.join(', ')}.`)
      }
    }
  },
}

/** The modules that a syntax tree requires or imports by name. */
function loadsIn(node, found = []) {
  if (typeof node !== 'object' || node === null) return found
  const isRequire =
    node.type === 'CallExpression' && /^(__)?require(\$\d+)?$/.test(node.callee.name)
  const name = (isRequire ? node.arguments[0] : node.source)?.value
  if (typeof name === 'string') found.push(name)
  for (const key in node) loadsIn(node[key], found)
  return found
}
