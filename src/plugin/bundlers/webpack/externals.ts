import { isBuiltin } from 'node:module'
import { RUNTIME_MODULE } from '../../../compiler/host.js'
import type { Bundling } from '../../externals/bundling.js'
import { OWN_MODULES } from '../../externals/own-modules.js'
import { packageNameOf } from '../../host/paths.js'
import { GENERATED_ID } from '../../ids.js'

interface Request {
  context?: string
  request?: string
}
type Callback = (error?: Error | null, result?: unknown) => void
type Decide = (data: Request, callback: Callback) => unknown

/** The `externals` option, less what must be bundled. That is known only later, so its items become functions. */
export function withoutBundled(bundling: Bundling, externals: unknown): unknown[] {
  const items = [externals ?? []].flat()
  bundling.readExternals(items.flatMap((item) => (isTable(item) ? Object.keys(item).filter((key) => item[key]) : item)))

  const unlessBundled =
    (decide: Decide): Decide =>
    (data, callback) => {
      const { request = '', context } = data
      return GENERATED_ID.test(request) || bundling.requires(request, context) ? callback() : decide(data, callback)
    }
  const answering = (answer: (request: string) => unknown): Decide =>
    unlessBundled(({ request = '' }, callback) => callback(null, answer(request)))

  const converted = items.flatMap((item): unknown[] => {
    if (item instanceof RegExp) return [answering((request) => (request.search(item) === -1 ? undefined : request))]
    if (typeof item === 'string' && isPackage(item))
      return [answering((request) => (request === item ? item : undefined))]
    if (typeof item === 'function') {
      const isOldStyle = item.length === 3
      return [
        unlessBundled((data, callback) =>
          isOldStyle ? item(data.context, data.request, callback) : item(data, callback),
        ),
      ]
    }
    if (!isTable(item)) return [item]
    const packages = new Map(Object.entries(item).filter(([key]) => isPackage(key) && key !== 'byLayer'))
    const rest = Object.fromEntries(Object.entries(item).filter(([key]) => !packages.has(key)))
    return [rest, answering((request) => packages.get(request))]
  })
  return bundling.runtimeIsExternal ? [...converted, ownExternals(items)] : converted
}

/** Every entry of this package, imported in the way that the user chose for `/runtime`. */
function ownExternals(items: unknown[]): Record<string, string> {
  const chosen = items.find((item) => isTable(item) && typeof item[RUNTIME_MODULE] === 'string')
  const pattern = isTable(chosen) ? String(chosen[RUNTIME_MODULE]) : RUNTIME_MODULE
  return Object.fromEntries([...OWN_MODULES.keys()].map((name) => [name, pattern.replace(RUNTIME_MODULE, name)]))
}

function isPackage(request: string): boolean {
  return packageNameOf(request) !== undefined && !isBuiltin(request)
}

function isTable(item: unknown): item is Record<string, unknown> {
  return typeof item === 'object' && item !== null && !(item instanceof RegExp)
}
