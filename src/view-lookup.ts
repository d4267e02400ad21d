// The rules for finding a view. The compiler and the runtime must agree on them, so this imports nothing.
// Each function gives paths from the views folder, in order. The first that is a view's is the one that is meant.

export const LAYOUTS_FOLDER = 'layouts/'

/** A path as the table of views spells it: `/events/index.ejs` gives `events/index`. */
export function plainViewName(name: string): string {
  return name.normalize().replace(/^\/|\.ejs$/g, '')
}

/** For `render(name)`. `controllerPaths` are those of the controller and its ancestors, and serve a name with no slash. */
export function renderCandidates(name: string, controllerPaths: readonly string[]): string[] {
  const folders = name.includes('/') ? [] : controllerPaths
  return [...folders.map((folder) => `${folder}/${name}`), name].map(plainViewName)
}

/** For a named layout. A controller's may be outside `layouts/` only if it has a slash; one that a view names, always. */
export function layoutCandidates(name: string, namedBy: 'controller' | 'view'): string[] {
  const mayBeAnywhere = namedBy === 'view' || name.includes('/')
  return [LAYOUTS_FOLDER + name, ...(mayBeAnywhere ? [name] : [])].map(plainViewName)
}

/** For a controller that names no layout. */
export function defaultLayoutCandidates(controllerPaths: readonly string[], defaults?: '0.2' | '0.3'): string[] {
  const paths = defaults === '0.3' ? [...controllerPaths, 'application'] : controllerPaths
  return [...new Set(paths)].map((path) => plainViewName(LAYOUTS_FOLDER + path))
}

/** A path with no `.` or empty segment, and with `..` only at its start, where it leaves the views folder. */
export function resolvedPath(path: string): string {
  const segments: string[] = []
  for (const segment of path.split('/')) {
    if (segment === '..' && (segments.at(-1) ?? '..') !== '..') segments.pop()
    else if (segment && segment !== '.') segments.push(segment)
  }
  return plainViewName(segments.join('/'))
}

export function leavesViewsFolder(path: string): boolean {
  return path === '..' || path.startsWith('../')
}

/** For `include(name)` in the view at the path `from`: beside that view, then from the views folder. */
export function includeCandidates(name: string, from: string): string[] {
  const [beside, rooted] = [resolvedPath(from.replace(/[^/]*$/, '') + name), resolvedPath(name)]
  return name.startsWith('/') ? [rooted] : name.startsWith('.') ? [beside] : [...new Set([beside, rooted])]
}
