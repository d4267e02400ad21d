// Vite's settings that decide the URL of an asset.
import type { ResolvedConfig } from 'vite'
import type { AssetOptions, BuiltUrl } from '../../../compiler/host.js'
import { filesBelow } from '../../host/folder-listing.js'

export function assetUrlsOf(config: ResolvedConfig): AssetOptions {
  // A relative base means nothing to a page that a server renders at any depth.
  const base = (config.base.startsWith('.') ? '/' : config.base).replace(/\/?$/, '/')
  if (config.command === 'serve') return { base: (config.server.origin?.replace(/\/$/, '') ?? '') + base }
  const render = config.experimental.renderBuiltUrl
  if (!render) return { base }

  function builtUrls(assets: string[]): Map<string, BuiltUrl> {
    const urls = new Map<string, BuiltUrl>()
    const files = { public: config.publicDir ? filesBelow(config.publicDir) : [], asset: assets }
    for (const type of ['public', 'asset'] as const) {
      for (const file of files[type]) {
        // The URL goes into the server's JavaScript, as it would if the server imported the file.
        const url = render?.(file, { type, hostId: 'server.js', hostType: 'js', ssr: true })
        if (typeof url === 'string' && url !== '') urls.set(file, url)
        else if (typeof url === 'object' && url.runtime) urls.set(file, { runtime: url.runtime })
      }
    }
    return urls
  }
  return { base, builtUrls }
}
