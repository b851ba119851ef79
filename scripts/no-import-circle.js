/** An ESLint rule against import circles. Unlike `import-x/no-cycle`, it counts imports of types too. */
import { readFileSync, statSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import typescript from 'typescript'

const known = new Map()

function fileOf(importer, specifier) {
  if (!specifier.startsWith('.') || /\.(css|json|md)(\?|$)/.test(specifier)) return undefined
  const path = resolve(dirname(importer), specifier)
  return [path, `${path}.ts`, `${path}/index.ts`]
    .map((file) => resolve(file))
    .find((file) => /\.(ts|vue)$/.test(file) && statSync(file, { throwIfNoEntry: false })?.isFile())
}

function importsOf(file) {
  const { mtimeMs } = statSync(file)
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = typescript.preProcessFile(readFileSync(file, 'utf8'))
    known.set(file, { mtimeMs, imports: importedFiles.flatMap(({ fileName }) => fileOf(file, fileName) ?? []) })
  }
  return known.get(file).imports
}

/** A chain of imports that leads from one file to another, if there is one. */
function chainBetween(from, to, seen) {
  if (from === to) return [to]
  if (seen.has(from)) return undefined
  seen.add(from)
  for (const next of importsOf(from)) {
    const chain = chainBetween(next, to, seen)
    if (chain) return [from, ...chain]
  }
  return undefined
}

export const noImportCircle = {
  create(context) {
    const seen = new Set()
    function check({ source }) {
      const imported = typeof source?.value === 'string' && fileOf(context.filename, source.value)
      const chain = imported && chainBetween(imported, context.filename, seen)
      if (!chain) return
      const files = chain.map((file) => relative(context.cwd, file)).join(' → ')
      context.report({ node: source, message: `This import closes a circle: ${files}` })
    }
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check }
  }
}
