import * as errors from '../../diagnostics/run-time/views.js'
import { type Locals, mergeLocals, type Scope } from './locals.js'
import { requireView } from './lookup.js'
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

function findIncluded(folder: string, name: string): CompiledView {
  const paths = name.startsWith('/') ? [name] : name.startsWith('.') ? [folder + name] : [folder + name, name]
  const names = [...new Set(paths.flatMap(normalize))]
  if (!names.length) errors.includeOutsideViews(name)
  return requireView(names)
}

/** A template's `include`, for names that are known only at run time. `folder` is empty or ends in a slash. */
export function includer(render: Render, inherited: Scope, folder: string, isAwaited?: boolean) {
  return (name: unknown, locals?: Locals): string | Promise<string> => {
    const { template, awaits, declared } = findIncluded(folder, String(name))
    if (awaits && !isAwaited) {
      errors.asyncInclude(String(name))
    }
    return template(render, locals ? mergeLocals(render.view, locals, inherited, declared) : inherited)
  }
}
