// How an asset is named in a call: by its path from Vite's root, by a path in public/, or by a URL.
import * as errors from '../../diagnostics/run-time/markup-helpers.js'
import { runsCode } from '../../runtime/escape/urls.js'
import { RawHtml } from '../../runtime/safe-html.js'
import { textOf } from '../support/values.js'

/** The options that Rails' asset helpers have for a file's URL. */
export interface PathOptions {
  /** Another host for this URL, with or without a scheme. */
  host?: string
  /** The scheme for `host`, such as `'https'`. By default, the page's. */
  protocol?: string
  /** An extension to add, or `false` for none. */
  extname?: string | false
  /** Takes the file from public/, as a leading slash does, without looking in the manifest. */
  skipPipeline?: boolean
}

const URL_START = /^(?:[a-z][-+.a-z\d]*:\/\/|\/\/|(?:blob|cid|data):)/i
const DATA_URL = /^[\0- ]*data:/i
const PATH_AND_SUFFIX = /^(?:\.?[/\\])*([^?#]*)(.*)$/s

export const VITE_CLIENT = '@vite/client'

export function isUrl(source: string): boolean {
  return URL_START.test(source)
}

/** A URL's text, unless it would run code. An SVG runs none as an image, but any `data:` URL does as a script. */
export function checkedUrl(given: unknown, isScript: boolean): string {
  const url = textOf(given)
  if (given instanceof RawHtml) return url
  const isCode = isScript
    ? runsCode(url) || DATA_URL.test(url.replace(/[\t\n\r]/g, ''))
    : runsCode(url) && !/^data:image\//i.test(url)
  return isCode ? errors.unsafeUrl('asset', url) : url
}

/** With its dot, or empty. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.')
  return dot > path.lastIndexOf('/') ? path.slice(dot) : ''
}

/** A source's path from the root, and its query and fragment. `extension` is for a path that has none. */
export function splitSource(source: string, extension = '', extname?: string | false): [path: string, suffix: string] {
  const [, path = '', suffix = ''] = PATH_AND_SUFFIX.exec(source) ?? []
  if (extname) return [path.endsWith(textOf(extname)) ? path : path + textOf(extname), suffix]
  return [extname === false || path.startsWith('@') || extensionOf(path) ? path : path + extension, suffix]
}
