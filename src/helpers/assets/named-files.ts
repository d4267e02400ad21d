// Which files a call of an asset helper names, so that the plugin can build them.
import { isPlainObject } from '../support/values.js'
import { candidatesOf, isUrl, type PathOptions, splitArguments, splitSource, VITE_CLIENT } from './sources.js'

export const EXTENSIONS_BY_TYPE = { javascript: '.js', stylesheet: '.css' } as const

/** Each asset helper, and the extension that it adds to a path with none. */
const EXTENSIONS: Record<string, string> = {
  assetPath: '',
  audioTag: '',
  faviconLinkTag: '',
  imageTag: '',
  javascriptIncludeTag: '.js',
  preloadLinkTag: '',
  stylesheetLinkTag: '.css',
  videoTag: '',
}

export const ASSET_HELPERS: readonly string[] = Object.keys(EXTENSIONS)

/**
 * The paths from Vite's root in a call's arguments, where `undefined` stands for whatever is not a literal.
 * URLs and files in public/ are left out.
 */
export function filesNamedBy(helper: string, args: readonly unknown[]): string[] {
  const [sources, options] = splitArguments(args)
  const { skipPipeline, extname } = options as PathOptions
  const named = skipPipeline ? [] : sources
  if (helper === 'videoTag' && !options.posterSkipPipeline) named.push(options.poster)
  if (helper === 'imageTag' && !skipPipeline && (isPlainObject(options.srcset) || Array.isArray(options.srcset))) {
    named.push(...candidatesOf(options.srcset).map(([source]) => source))
  }
  const typed = helper === 'assetPath' ? EXTENSIONS_BY_TYPE[options.type as 'javascript'] : undefined
  return named
    .filter((source): source is string => typeof source === 'string' && !source.startsWith('/') && !isUrl(source))
    .map((source) => splitSource(source, typed ?? EXTENSIONS[helper], extname)[0])
    .filter((path) => path !== '' && path !== VITE_CLIENT)
}
