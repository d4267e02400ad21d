import { dirname, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { ExternalOption, Plugin, PluginContext, ResolveIdResult, SourceDescription } from 'rollup'
import { type Diagnostic, logCodeOf } from '../../../compiler/diagnostics.js'
import { type Output, PACKAGE_NAME } from '../../../compiler/host.js'
import type { Bundling } from '../../externals/bundling.js'
import { ownModuleFile } from '../../externals/own-modules.js'
import { isCommonJs } from '../../host/commonjs.js'
import { GENERATED_ID, PACKAGE_ID, SCRIPT_ID, VIEW_ID } from '../../ids.js'
import { errorsOf, type Session, warningsOf } from '../../session.js'
import type { OutputCache } from './output-cache.js'

/** What differs between a build and Vite's dev server. */
export interface Driver {
  readonly session: Session
  readonly outputs: OutputCache
  start(context: PluginContext): Promise<void>
  watch(context: PluginContext, output: Output): void
  /** Code to add to the end of a module that was loaded. */
  footer?(context: PluginContext, id: string): string
  /** Code for a module that has an error, where that must not fail its importers. */
  standIn?(id: string, error: Error & { code: string }): string | undefined
  fail?(): void
}

/**
 * The hooks that Rollup, Rolldown and Vite share. `idOf` spells a path as the bundler's own resolver would: on Windows,
 * a file that is spelt with both kinds of slash is bundled twice.
 */
export function rollupHooks(
  bundling: Bundling,
  driverOf: (context: PluginContext) => Driver,
  idOf: (path: string) => string,
) {
  /** Rollup by itself bundles only ES modules. */
  let readsCommonJs = true

  async function deliver(
    context: PluginContext,
    id: string,
    source: string | undefined,
  ): Promise<SourceDescription | null> {
    const driver = driverOf(context)
    const { session } = driver
    const output = await (source === undefined ? session.load(id) : session.transform(id, source))
    if (output || source !== undefined) driver.outputs.record(id, source, output)
    if (!output) return null
    driver.watch(context, output)
    await session.prepare()
    for (const warning of session.unreported(warningsOf(output))) context.warn(logOf(session, warning, []))
    const [error, ...others] = errorsOf(output)
    if (error) {
      const failure = asError(logOf(session, error, others))
      return { code: driver.standIn?.(id, failure) ?? context.error(failure) }
    }
    return output.code === source ? null : { code: output.code, map: output.map as SourceDescription['map'] }
  }

  return {
    name: PACKAGE_NAME,

    options(input) {
      bundling.readExternals(input.external)
      return input.external ? { ...input, external: withoutBundled(bundling, input.external) } : null
    },

    buildStart: {
      // Other plugins set their resolvers up in this hook.
      order: 'post',
      sequential: true,
      handler({ plugins }) {
        readsCommonJs =
          'environment' in this || 'rolldownVersion' in this.meta || plugins.some(({ name }) => name === 'commonjs')
        return driverOf(this).start(this)
      },
    },

    resolveId: {
      order: 'pre',
      filter: { id: [PACKAGE_ID, GENERATED_ID] },
      async handler(specifier, importer, options): Promise<ResolveIdResult> {
        const { session } = driverOf(this)
        const own = ownModuleFile(specifier, session.options)
        if (own) return bundling.runtimeIsExternal ? { id: specifier, external: true } : idOf(own)
        const generated = session.generatedId(specifier, importer)
        if (generated) return { id: idOf(generated), moduleSideEffects: true }
        if (importer === undefined || !bundling.requires(specifier, dirname(importer))) return null
        const resolved = await this.resolve(specifier, importer, { ...options, skipSelf: true })
        const isFound = resolved && !resolved.external
        const file = isFound ? resolved.id : session.host.resolveLikeNode(specifier, importer)
        if (file === undefined) return null
        if (!readsCommonJs && bundling.isUnhoisted(specifier, dirname(importer)) && isCommonJs(file)) {
          return { id: sep === '/' ? file : pathToFileURL(file).href, external: 'absolute' }
        }
        return isFound ? resolved : idOf(file)
      },
    },

    load: {
      filter: { id: [VIEW_ID, GENERATED_ID] },
      async handler(id) {
        const module = await deliver(this, id, undefined)
        // Rolldown would otherwise go by the extension.
        return module && { ...module, code: module.code + (driverOf(this).footer?.(this, id) ?? ''), moduleType: 'js' }
      },
    },

    transform: {
      order: 'pre',
      filter: { id: SCRIPT_ID },
      handler(code, id) {
        return GENERATED_ID.test(id) ? null : deliver(this, id, code)
      },
    },
  } satisfies Plugin
}

/** Rollup keeps a transformed module for as long as its own text is the same, which is not enough here. */
export function rollupCacheHook(driverOf: (context: PluginContext) => Driver) {
  return {
    buildEnd(error) {
      if (error) driverOf(this).fail?.()
    },

    async shouldTransformCachedModule({ id }) {
      if (!SCRIPT_ID.test(id) || GENERATED_ID.test(id)) return null
      const driver = driverOf(this)
      const { changed, output } = await driver.outputs.recheck(id, driver.session)
      if (output) driver.watch(this, output)
      return changed || output?.diagnostics.length ? true : null
    },
  } satisfies Partial<Plugin>
}

function logOf(session: Session, first: Diagnostic, others: Diagnostic[]) {
  const { file, line, column } = first
  const code = logCodeOf(first)
  return { message: session.formatAll([first, ...others]), code, id: file, loc: { file, line, column: column - 1 } }
}

/** Vite's dev server throws what it is given. The plugin's own stack would only bury the text. */
function asError(log: ReturnType<typeof logOf>): Error & { code: string } {
  return Object.assign(new Error(log.message), log, { stack: `Error: ${log.message}` })
}

/** The `external` option, less what must be bundled. It is asked before any plugin is. */
function withoutBundled(bundling: Bundling, external: ExternalOption): ExternalOption {
  const matches = (id: string, pattern: string | RegExp): boolean =>
    typeof pattern === 'string' ? pattern === id : id.search(pattern) !== -1
  return (id, importer, isResolved) => {
    if (GENERATED_ID.test(id) || bundling.requires(id, importer && dirname(importer))) return false
    if (typeof external === 'function') return external(id, importer, isResolved)
    return [external].flat().some((pattern) => matches(id, pattern))
  }
}
