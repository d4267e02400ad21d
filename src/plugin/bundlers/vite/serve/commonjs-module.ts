// Imported by the modules that commonjs-transform.ts generates, so it runs inside the app.
import { createRequire } from 'node:module'
import { dirname, normalize } from 'node:path'
import { compileFunction, constants } from 'node:vm'

const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname']

/** A function that runs the file on its first call, and returns its exports. Node loads what `imported` lacks. */
export function commonJsModule(file: string, code: string, imported: Map<string, () => unknown>): () => unknown {
  const filename = normalize(file)
  const nodeRequire = createRequire(filename)
  const require = Object.assign((specifier: string): unknown => {
    const load = imported.get(specifier)
    return load ? load() : nodeRequire(specifier)
  }, nodeRequire)
  let module: { exports: unknown } | undefined

  return () => {
    if (module) return module.exports
    // An old app listens only `if (!module.parent)`.
    const started = { exports: {}, id: filename, filename, parent: {}, require }
    module = started
    try {
      const importModuleDynamically = constants.USE_MAIN_CONTEXT_DEFAULT_LOADER
      const run = compileFunction(code, PARAMETERS, { filename, importModuleDynamically })
      run.call(started.exports, started.exports, require, started, filename, dirname(filename))
    } catch (error) {
      module = undefined
      throw error
    }
    return started.exports
  }
}
