// An oxlint plugin that keeps imports between folders running one way, type imports included.
import { posix } from 'node:path'

/**
 * The folders directly under each of these, lowest first. A folder imports only from earlier ones,
 * so those that share a place do not import each other. `*` is any folder. Files that lie directly
 * in the parent come last.
 */
const ORDERS = {
  'src-engine': [
    'threads',
    'runtime',
    'columns',
    'kernels',
    'formula',
    'io',
    'steps',
    'sources',
    'frame',
    'queries',
    'workspace',
  ],
  'src-engine/frame': ['arguments', 'values', 'compute', 'state', 'input'],
  'src-engine/workspace': ['engine', 'views', ['tabs', 'profile', 'share']],
  'src-renderer': ['design', 'host', 'format', 'grid', 'state', 'forms', 'features', 'shell'],
  'src-renderer/features': ['*'],
}

/** Folders whose files count as their parent's own. */
const JOINED = new Set(['src-engine/frame/verbs'])

/** The folder directly under `parent` that holds `path`, or '' for a file of `parent` itself. */
function folderUnder(parent, path) {
  if (!path.startsWith(`${parent}/`)) return undefined
  const [first, ...rest] = path.slice(parent.length + 1).split('/')
  return rest.length > 0 && !JOINED.has(`${parent}/${first}`) ? first : ''
}

/** -1 if the folder is not listed. */
function placeOf(order, folder) {
  if (folder === '') return order.length
  return order.findIndex((names) => names === '*' || [names].flat().includes(folder))
}

function create(context) {
  // From the project's root, wherever the linter was started.
  const file = context.filename.replaceAll('\\', '/').replace(/^.*\/(?=src-\w+\/)/, '')
  const homes = Object.entries(ORDERS).flatMap(([parent, order]) => {
    const folder = folderUnder(parent, file)
    return folder ? { parent, order, folder, place: placeOf(order, folder) } : []
  })
  if (homes.length === 0) return {}

  function checkImport({ source }) {
    if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return
    const target = posix.join(posix.dirname(file), source.value)
    for (const { parent, order, folder, place } of homes) {
      const other = folderUnder(parent, target)
      if (other === undefined || other === folder || place < 0) continue
      if (placeOf(order, other) < place) continue
      const message = `${parent}/${folder} may not import ${target}. See docs/architecture.md.`
      context.report({ node: source, message })
    }
  }

  return {
    Program(node) {
      for (const { parent, folder } of homes.filter(({ place }) => place < 0))
        context.report({
          node,
          message: `Give ${parent}/${folder} a place in scripts/import-order.js.`,
        })
    },
    ImportDeclaration: checkImport,
    ImportExpression: checkImport,
    ExportAllDeclaration: checkImport,
    ExportNamedDeclaration: checkImport,
    TSImportType: checkImport,
  }
}

export default { meta: { name: 'octopus' }, rules: { 'import-order': { create } } }
