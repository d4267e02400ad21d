// A framework names its views' folders by their paths on this machine, where they need not exist any more, and the
// build knows the views folder from the project's root. This relates the two.
//
//   viewsDir: 'views', roots: ['/srv/shop/views/admin']  →  '/srv/shop/views'

import { existsSync, readdirSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import * as errors from '../../diagnostics/run-time/servers.js'
import type { Application } from '../../runtime/application.js'

/** A file's path below a folder, with slashes, or `undefined` where it lies outside. */
export function pathBelow(folder: string, file: string): string | undefined {
  const path = relative(folder, file)
  const segments = path.split(sep)
  return segments[0] === '..' || isAbsolute(path) ? undefined : segments.join('/')
}

function withAncestors(folder: string): string[] {
  return dirname(folder) === folder ? [] : [folder, ...withAncestors(dirname(folder))]
}

/** The folder that stands for the compiled one. Where no root looks like it or a part of it, that is the first root. */
export function locateViewsFolder(roots: string[], { views = {}, viewsDir = 'app/views' }: Application): string {
  const names = Object.keys(views)
  const holdsViews = (folder: string): boolean =>
    roots.some((root) => {
      const below = pathBelow(folder, root)
      return below === '' || (below !== undefined && names.some((name) => name.startsWith(`${below}/`)))
    })
  const source = resolve(viewsDir)
  if (holdsViews(source) || roots.some((root) => pathBelow(root, source) !== undefined)) return source

  const namesakes = roots.flatMap(withAncestors).filter((folder) => basename(folder) === basename(viewsDir))
  const folder = namesakes.find(holdsViews) ?? roots[0] ?? source
  // Its `index` is not the compiled `index`.
  const isAnother = hasFiles(source) && hasFiles(folder) && realpathSync(source) !== realpathSync(folder)
  return isAnother ? errors.otherViewsFolder(folder, viewsDir) : folder
}

function hasFiles(folder: string): boolean {
  return existsSync(folder) && readdirSync(folder).length > 0
}
