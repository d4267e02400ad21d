// Loads the helper files of a process that has no bundler, in the way that gives them the app's own modules.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, extname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { helperNotLoaded } from '../diagnostics/run-time/declarations.js'
import { statOf } from '../plugin/host/paths.js'
import { packageRootOf } from '../plugin/package-options.js'
import { features } from '../runtime/features.js'
import { checkedHelper, findHelperFiles } from './load-helpers.js'

/** By name, a function that gives each helper file's module. */
export function helperModulesIn(folders: string[], root: string): Map<string, () => object> {
  const require = createRequire(join(root, 'package.json'))
  const canLoad = (file: string): boolean =>
    /\.[cm]?js$/.test(file) ||
    extname(file) in require.extensions ||
    Boolean(Reflect.get(process.features, 'typescript'))
  // Under tsx, `require` makes a second copy of an ES module and of all that it imports, this runtime among them. Where
  // this code has `module`, it is such a copy itself, and the app is made of those.
  const requireMakesCopies = '.ts' in require.extensions && typeof module === 'undefined'
  const imports: Promise<void>[] = []

  function startImport(name: string, file: string): () => object {
    let result = (): object => helperNotLoaded(name)
    const settle = (module: object): void => {
      result = () => checkedHelper(module, file)
    }
    const fail = (error: unknown): void => {
      result = () => {
        throw error
      }
    }
    imports.push(import(/* @vite-ignore */ pathToFileURL(file).href).then(settle, fail))
    return () => result()
  }

  const modules = new Map<string, () => object>()
  for (const [name, file] of findHelperFiles(folders, canLoad)) {
    const mustImport = requireMakesCopies && isEsModule(file)
    modules.set(name, mustImport ? startImport(name, file) : () => checkedHelper(require(file), file))
  }
  if (imports.length > 0) {
    features.loadingHelpers = Promise.all(imports).then(() => {
      features.loadingHelpers = undefined
    })
  }
  return modules
}

function isEsModule(file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return extname(file).startsWith('.m')
  const manifest = join(packageRootOf(dirname(file)), 'package.json')
  return statOf(manifest) !== undefined && JSON.parse(readFileSync(manifest, 'utf8').trim()).type === 'module'
}
