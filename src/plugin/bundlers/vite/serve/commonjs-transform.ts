// Makes a CommonJS file a part of Vite's module graph, so that an edit reloads it as it does any other module.
// A required file must not run before the `require` does, so each file becomes two modules:
//
//   app.js            import { load } from "/app.js?required"
//                     export default load()
//
//   app.js?required   import * as required0 from "/routes/index.js?required"
//                     export const load = commonJsModule("/app.js", "<its text>", new Map([
//                       ["./routes/index", () => required0.load()],
//                     ]))
import * as t from '@babel/types'
import type { Plugin } from 'vite'
import { quote } from '../../../../compiler/emit/imports.js'
import { PACKAGE_NAME } from '../../../../compiler/host.js'
import { isInstalled } from '../../../../compiler/read/script.js'
import { literalText } from '../../../../compiler/read/syntax.js'
import type { Bundling } from '../../../externals/bundling.js'
import { ownFile } from '../../../externals/own-modules.js'
import { isCommonJs, traverseCommonJs } from '../../../host/commonjs.js'
import { statOf, withoutQuery } from '../../../host/paths.js'
import { isAppScript, type Place, withModuleVariables } from '../module-variables.js'

const REQUIRED = '?required'

/** For an ES module that uses CommonJS's variables, as TypeScript that was written for `tsc` does. */
function sourcePlace(isEntry: boolean): Place {
  return {
    path: quote,
    require: (file) => `process.getBuiltinModule("node:module").createRequire(${quote(file)})`,
    isMain: isEntry ? 'true' : undefined,
  }
}

export function commonJsPlugin(bundling: Bundling, entry: string): Plugin {
  return {
    name: `${PACKAGE_NAME}:commonjs`,
    async transform(code, id) {
      const file = id.replace(REQUIRED, '')
      if (!isAppScript(file)) return null
      if (!isCommonJs(file, code)) {
        const edited = withModuleVariables(file, code, sourcePlace(file === entry))?.edited
        return edited && { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) }
      }
      const module = await asModule(id, code, async (specifier) => {
        const isBundled = bundling.requires(specifier)
        if (!isBundled && !specifier.startsWith('.')) return undefined
        const target = (await this.resolve(specifier, file))?.id
        return target && (isBundled || !isInstalled(target)) && !target.endsWith('.node') ? target : undefined
      })
      // The file's own text runs under its own name, and needs no map. Vite's stack rewriter throws on an empty one.
      return { code: module, map: { version: 3, sources: [file], names: [], mappings: ';' } }
    },
  }
}

/** `resolve` gives the id of what Vite should load, and `undefined` for what is left to Node. */
async function asModule(
  id: string,
  code: string,
  resolve: (specifier: string) => Promise<string | undefined>,
): Promise<string> {
  const file = withoutQuery(id)
  if (!id.endsWith(REQUIRED)) {
    // `__vite_ssr_exportAll__` is what Vite compiles `export *` to. Here the names are known only when the file has run.
    return `import { load } from ${quote(file + REQUIRED)};\nexport default load();\n__vite_ssr_exportAll__(Object(load()));\n`
  }
  const imports = [
    `import { commonJsModule } from ${quote(ownFile('plugin/bundlers/vite/app-process/commonjs-module'))};`,
  ]
  const entries: string[] = []
  for (const specifier of requiredBy(code)) {
    const target = await resolve(specifier)
    if (target === undefined) continue
    const name = `required${entries.length}`
    const isLazy = Boolean(statOf(target)) && isCommonJs(target)
    const value = isLazy ? `${name}.load()` : target.endsWith('.json') ? `${name}.default` : name
    imports.push(`import * as ${name} from ${quote(isLazy ? target + REQUIRED : target)};`)
    entries.push(`  [${quote(specifier)}, () => ${value}],`)
  }
  const start = `export const load = commonJsModule(${quote(file)}, ${quote(code)}, new Map([`
  return [...imports, start, ...entries, ']));', ''].join('\n')
}

/** The specifiers of the literal calls of `require`. */
function requiredBy(code: string): Set<string> {
  const specifiers = new Set<string>()
  traverseCommonJs(code, (node) => {
    if (!t.isCallExpression(node) || !t.isIdentifier(node.callee, { name: 'require' })) return
    const specifier = literalText(node.arguments[0])
    if (specifier !== undefined) specifiers.add(specifier)
  })
  return specifiers
}
