// Which file a call of an asset helper names, so that the plugin can build it.
import { isUrl, type PathOptions, splitSource, VITE_CLIENT } from './sources.js'

const EXTENSIONS_BY_TYPE = { javascript: '.js', stylesheet: '.css' } as const

/** The extension that a helper adds to a path with none. */
export function defaultExtensionOf(helper: string, type: string | undefined): string {
  if (helper === 'javascriptIncludeTag') return EXTENSIONS_BY_TYPE.javascript
  if (helper === 'stylesheetLinkTag') return EXTENSIONS_BY_TYPE.stylesheet
  return (helper === 'assetPath' || helper === 'assetUrl') && (type === 'javascript' || type === 'stylesheet')
    ? EXTENSIONS_BY_TYPE[type]
    : ''
}

/** A source's path from Vite's root. A URL has none, nor does a file that the call takes from public/. */
export function fileNamedBy(
  helper: string,
  source: string,
  options: PathOptions & { type?: string },
): string | undefined {
  if (options.skipPipeline || isUrl(source)) return undefined
  const [path] = splitSource(source, defaultExtensionOf(helper, options.type), options.extname)
  return source === '' || path === '' || path === VITE_CLIENT ? undefined : path
}
