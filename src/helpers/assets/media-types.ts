import type { Asset } from './manifest.js'
import { extensionOf, splitSource } from './sources.js'

// biome-ignore format: a table
const EXTENSIONS_BY_MEDIA_TYPE = {
  'text/javascript': 'js mjs jsx ts mts tsx', 'text/css': 'css scss sass less styl', 'text/vtt': 'vtt',
  'text/html': 'html xhtml', 'text/plain': 'txt', 'text/csv': 'csv', 'text/calendar': 'ics',
  'font/otf': 'otf', 'font/ttf': 'ttf', 'font/woff': 'woff', 'font/woff2': 'woff2',
  'image/avif': 'avif', 'image/bmp': 'bmp', 'image/gif': 'gif', 'image/jpeg': 'jpg jpeg', 'image/png': 'png',
  'image/svg+xml': 'svg', 'image/tiff': 'tif tiff', 'image/webp': 'webp',
  'audio/aac': 'aac m4a', 'audio/mpeg': 'mp3', 'audio/ogg': 'oga ogg opus',
  'video/mp4': 'm4v mp4', 'video/mpeg': 'mpeg mpg', 'video/webm': 'webm',
  'application/json': 'json', 'application/pdf': 'pdf', 'application/xml': 'xml',
}
const MEDIA_TYPES = new Map(
  Object.entries(EXTENSIONS_BY_MEDIA_TYPE).flatMap(([type, all]) => all.split(' ').map((one) => [`.${one}`, type])),
)

/** What an asset's extension says that it is. */
export function mediaTypeOf({ url, path }: Asset): string | undefined {
  return MEDIA_TYPES.get(extensionOf(path ?? splitSource(url)[0]).toLowerCase())
}
