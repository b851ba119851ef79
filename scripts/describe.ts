/** Writes what describes the package to other programs: type declarations, and JSON Schemas of the file formats. */
import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { JSON_SCHEMAS } from './json-schemas'

rmSync('out/types', { recursive: true, force: true })
const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc')
execFileSync(process.execPath, [compiler, '--project', 'scripts/tsconfig.types.json'], { stdio: 'inherit' })
// The declarations import each other without extensions, which Node's rules allow only in CommonJS.
writeFileSync('out/types/package.json', '{ "type": "commonjs" }\n')

mkdirSync('out/schemas', { recursive: true })
for (const [name, schema] of Object.entries(JSON_SCHEMAS)) {
  writeFileSync(`out/schemas/${name}.json`, `${JSON.stringify(schema, undefined, 2)}\n`)
}
