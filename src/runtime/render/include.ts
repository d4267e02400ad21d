import * as errors from '../../diagnostics/run-time/views.js'
import { runWithLocals } from './current-local.js'
import { type Locals, mergeLocals, type Scope } from './locals.js'
import { lookupOf, requireView } from './lookup.js'
import type { CompiledView, Render } from './state.js'

/** A path below the views folder with no `.` or `..` in it, or nothing where it leaves the folder. */
function normalize(path: string): string[] {
  const segments: string[] = []
  for (const segment of path.split('/')) {
    if (segment === '..') {
      if (segments.pop() === undefined) return []
    } else if (segment && segment !== '.') {
      segments.push(segment)
    }
  }
  return [segments.join('/')]
}

function findIncluded({ view }: Render, folder: string, name: string): CompiledView {
  const paths = name.startsWith('/') ? [name] : name.startsWith('.') ? [folder + name] : [folder + name, name]
  const names = [...new Set(paths.flatMap(normalize))]
  if (!names.length) errors.includeOutsideViews(name)
  return requireView(lookupOf(view), names)
}

interface IncludeSite {
  /** The including view's folder: empty, or ending in a slash. */
  folder: string
  isAwaited?: boolean
}

/** A template's `include`, for names that are known only at run time. */
export function includer(render: Render, inherited: Scope, { folder, isAwaited }: IncludeSite) {
  return (name: unknown, locals?: Locals): string | Promise<string> => {
    const { template, awaits, declared } = findIncluded(render, folder, String(name))
    if (awaits && !isAwaited) errors.asyncInclude(String(name))
    if (!locals) return template(render, inherited)
    return runWithLocals(render, template, mergeLocals(render, locals, inherited, declared))
  }
}
