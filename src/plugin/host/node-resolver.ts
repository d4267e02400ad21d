import fs from 'node:fs'
import { dirname } from 'node:path'
import enhancedResolve from 'enhanced-resolve'
import { createPathsMatcher, getTsconfig } from 'get-tsconfig'
import { withSlashes } from './paths.js'

export type ImportKind = 'import' | 'require'

type PathsMatcher = ReturnType<typeof createPathsMatcher>

/** Resolves as Node and TypeScript do, for what a bundler leaves external or cannot find. It caches what it reads. */
export class NodeResolver {
  readonly #configs = new Map<string, unknown>()
  readonly #matchers = new Map<string, PathsMatcher>()
  readonly #resolvers = { import: createResolver('import'), require: createResolver('require') }

  resolve(specifier: string, importer: string, kind: ImportKind = 'import'): string | undefined {
    const folder = dirname(importer)
    const mapped = specifier.startsWith('.') ? [] : (this.#matcherFor(folder)?.(specifier) ?? [])
    for (const request of [...mapped, specifier]) {
      try {
        const file = this.#resolvers[kind].resolveSync({}, folder, request)
        // A "#" in a path comes back escaped.
        if (file) return withSlashes(file.replaceAll('\0#', '#'))
      } catch {
        // Not there: the next candidate may be.
      }
    }
    return undefined
  }

  #matcherFor(folder: string): PathsMatcher {
    if (!this.#matchers.has(folder)) this.#matchers.set(folder, this.#readMatcher(folder))
    return this.#matchers.get(folder) ?? null
  }

  #readMatcher(folder: string): PathsMatcher {
    if (folder.includes('/node_modules/')) return null
    try {
      const config =
        getTsconfig(folder, 'tsconfig.json', this.#configs) ?? getTsconfig(folder, 'jsconfig.json', this.#configs)
      return config && createPathsMatcher(config)
    } catch {
      // A broken tsconfig is for the tools that compile TypeScript to report.
      return null
    }
  }
}

function createResolver(kind: ImportKind): enhancedResolve.Resolver {
  return enhancedResolve.ResolverFactory.createResolver({
    fileSystem: new enhancedResolve.CachedInputFileSystem(fs, Number.POSITIVE_INFINITY),
    useSyncFileSystemCalls: true,
    conditionNames: kind === 'import' ? ['node', 'import', 'module'] : ['node', 'require'],
    mainFields: kind === 'import' ? ['module', 'main'] : ['main'],
    extensions: ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs', '.json'],
    extensionAlias: { '.js': ['.js', '.ts', '.tsx'], '.jsx': ['.jsx', '.tsx'], '.mjs': ['.mjs', '.mts'] },
  })
}
