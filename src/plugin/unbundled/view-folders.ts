// The compiler knows one views folder, and Express takes a list. The first is the views folder, and the others appear
// inside it as if they were linked there. With ['views', 'themes/dark']:
//
//   @/themes/dark/index   the view's own path, from which its relative includes start
//   index                 the same view, unless an earlier folder has one of this name
import { basename, dirname, posix } from 'node:path'
import { isInside } from '../../compiler/paths.js'
import { realPath, statOf } from '../host/paths.js'

const LINK = '@/'

export class ViewFolders {
  readonly root: string
  readonly all: readonly [string, ...string[]]
  /** What `@` stands for: the closest folder that holds the root and all the others. */
  readonly #linked: string

  constructor(root: string, folders: string[]) {
    this.root = realPath(root)
    this.all = [...new Set(folders.map(realPath))] as [string]
    let linked = this.root
    while (!this.all.every((folder) => isInside(linked, `${folder}/`)) && linked !== posix.dirname(linked)) {
      linked = posix.dirname(linked)
    }
    this.#linked = linked
  }

  /** From the root, so that a project can be moved. */
  get relative(): string[] {
    return this.all.map((folder) => posix.relative(this.root, folder) || '.')
  }

  /** A real file's or folder's own path in the views folder. `undefined` where none of the folders holds it. */
  pathOf(file: string): string | undefined {
    const index = this.all.findIndex((folder) => isInside(folder, `${file}/`))
    if (index === -1) return undefined
    return index === 0 ? posix.relative(this.all[0], file) : LINK + posix.relative(this.#linked, file)
  }

  /** The same for a path that may go through links, to the views folders or out of them. */
  pathThroughLinks(path: string): string | undefined {
    const own = this.pathOf(realPath(path))
    const parent = dirname(path)
    if (own !== undefined || parent === path) return own
    const above = this.pathThroughLinks(parent)
    return above === undefined ? undefined : posix.join(above, basename(path))
  }

  /** Where a path in the views folder leads. */
  fileAt(path: string): string {
    if (path.startsWith(LINK)) return posix.join(this.#linked, path.slice(LINK.length))
    const places = this.all.map((folder) => posix.join(folder, path))
    return places.find(statOf) ?? (places[0] as string)
  }
}

/** Where the views are, if nothing says: `app/views`, or else Express's own default. */
export function defaultViewsFolder(root: string): string {
  return ['app/views', 'views'].find((folder) => statOf(posix.join(root, folder))) ?? 'app/views'
}
