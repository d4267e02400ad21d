import { isAbsolute, resolve } from 'node:path'
import type { Resolve } from '../plugin/host/file-host.js'
import { NodeResolver } from '../plugin/host/node-resolver.js'
import { statOf } from '../plugin/host/paths.js'

/** Applies aliases, the longest name first, and then the bundler's resolver. A relative target starts at `root`. */
export function withAliases(aliases: Record<string, string>, root: string, next: Resolve | undefined): Resolve {
  const node = new NodeResolver()
  const entries = Object.entries(aliases)
    .map(([name, target]) => ({ name: name.replace(/\/$/, ''), target: target.replace(/(?<=.)\/$/, '') }))
    .sort((a, b) => b.name.length - a.name.length)
  return async (specifier, importer) => {
    const alias = entries.find(({ name }) => specifier === name || specifier.startsWith(`${name}/`))
    const isPath = alias && (alias.target.startsWith('.') || statOf(resolve(root, alias.target)))
    const request = alias
      ? (isPath ? resolve(root, alias.target) : alias.target) + specifier.slice(alias.name.length)
      : specifier
    const id = (await next?.(request, importer)) ?? request
    // An alias may give a path whose extension is left for another plugin to find.
    return alias || isAbsolute(id) ? (node.resolve(id, importer) ?? id) : id
  }
}
