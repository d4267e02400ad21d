// Who serves Vite's public folder: Vite, as the built server's static files will, or the app, behind its own guards.
import { basename, join } from 'node:path'
import type { Plugin, ResolvedConfig } from 'vite'
import { PACKAGE_NAME } from '../../../../compiler/host.js'
import { isInside } from '../../../../compiler/paths.js'
import { statOf, withoutQuery, withSlashes } from '../../../host/paths.js'
import { isAppScript } from '../module-variables.js'

export class PublicFolder {
  readonly #path: string
  /** Such as `express.static(join(__dirname, 'public'))`, and not the `public, max-age=60` of a header. */
  readonly #servingCall: RegExp
  readonly #servingFiles = new Set<string>()

  constructor({ publicDir }: ResolvedConfig) {
    const name = basename(publicDir).replace(/\W/g, '\\$&')
    this.#path = publicDir
    this.#servingCall = new RegExp(String.raw`static\w*(?:['"]\))?\s*[(,][^;]{0,160}?\b${name}(?!, *[a-z-]+=)`, 'i')
  }

  /** For the server's environment. It reads the app's code as that is loaded. */
  get plugin(): Plugin {
    return {
      name: `${PACKAGE_NAME}:public-folder`,
      enforce: 'pre',
      transform: (code, id) => {
        const file = withoutQuery(id)
        if (this.#path === '' || !isAppScript(file)) return
        if (this.#servingCall.test(code.replace(/^\s*\/\/.*/gm, ''))) this.#servingFiles.add(file)
        else this.#servingFiles.delete(file)
      },
    }
  }

  /** Known once the app has started. */
  get isServedByApp(): boolean {
    return this.#servingFiles.size > 0
  }

  /** The file that a path names below `folder`, if it lies in the public folder. */
  fileAt(path: string, folder = this.#path): string | undefined {
    const file = withSlashes(join(folder, decoded(path)))
    return this.#path !== '' && isInside(this.#path, file) && statOf(file)?.isFile() ? file : undefined
  }
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}
