// Imported by the modules that commonjs-transform.ts generates, so it runs inside the app.
import { createRequire, Module } from 'node:module'
import { dirname, normalize } from 'node:path'
import { compileFunction, constants } from 'node:vm'

const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname']

/** The entry's, as under `node app.js`. */
let main: Module | undefined

/** A function that runs the file on its first call, and returns its exports. Node loads what `imported` lacks. */
export function commonJsModule(file: string, code: string, imported: Map<string, () => unknown>): () => unknown {
  const filename = normalize(file)
  const nodeRequire = createRequire(filename)
  // Shared with Node, so that a file which a computed `require` reaches too runs once.
  const { cache } = nodeRequire

  return () => {
    if (cache[filename]) return cache[filename].exports
    const isEntry = filename === process.argv[1]
    // An old app listens only `if (!module.parent)`.
    const module = new Module(filename, isEntry ? undefined : (main ?? new Module('.')))
    if (isEntry) main = module
    const load = (specifier: string): unknown => (imported.get(specifier) ?? (() => nodeRequire(specifier)))()
    const require = Object.assign(load, nodeRequire, { main })
    cache[filename] = Object.assign(module, { filename, require })
    try {
      const importModuleDynamically = constants.USE_MAIN_CONTEXT_DEFAULT_LOADER
      const run = compileFunction(code, PARAMETERS, { filename, importModuleDynamically })
      run.call(module.exports, module.exports, require, module, filename, dirname(filename))
    } catch (error) {
      delete cache[filename]
      throw error
    }
    module.loaded = true
    return module.exports
  }
}
