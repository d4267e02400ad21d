// What the `server` option adds to Vite's configuration: the client is built into dist/client, and then the server,
// which holds the client's manifest, into dist/server.
import { posix, resolve } from 'node:path'
import type { ResolvedConfig, UserConfig, ViteBuilder } from 'vite'

export function serverConfig(user: UserConfig): UserConfig {
  const outDirFor = (environment: string, folder: string): string =>
    user.environments?.[environment]?.build?.outDir ?? posix.join(user.build?.outDir ?? 'dist', folder)
  return {
    appType: 'custom',
    // Vite would answer the app's own preflight requests.
    server: { cors: user.server?.cors ?? (user.server?.origin === undefined ? false : undefined) },
    builder: { buildApp: user.builder?.buildApp ?? buildClientFirst },
    environments: {
      client: {
        build: {
          outDir: outDirFor('client', 'client'),
          manifest: user.environments?.client?.build?.manifest || user.build?.manifest || true,
          ssr: false,
          // The server's watcher would lose the manifest with its folder.
          emptyOutDir: user.build?.watch ? false : undefined,
        },
      },
      ssr: {
        // A relative base means nothing to a server, whose assets' URLs then start at the root.
        define: /^(?:\.|$)/.test(user.base ?? '/') ? { 'import.meta.env.BASE_URL': '"/"' } : undefined,
        build: {
          outDir: outDirFor('ssr', 'server'),
          ssr: true,
          // Vite's default is a list of browsers, which before Vite 7 rules out a top-level `await`.
          target: user.environments?.ssr?.build?.target === undefined ? 'node20' : undefined,
          // Replaced once the root is known. Without one, Vite would refuse its own `index.html`.
          rollupOptions: { input: 'server' },
          manifest: false,
          copyPublicDir: false,
          emitAssets: true,
          // Before Vite 8, only installed packages are taken for CommonJS.
          commonjsOptions: { include: [/\.c?js$/], ignoreDynamicRequires: true },
        },
      },
    },
  }
}

async function buildClientFirst(builder: ViteBuilder): Promise<void> {
  const { client, ...others } = builder.environments
  for (const environment of [client, ...Object.values(others)]) {
    const result = environment && (await builder.build(environment))
    // In watch mode, `build` returns before it has built anything.
    if (result && 'on' in result) {
      await new Promise<void>((built) => result.on('event', ({ code }) => void (code === 'BUNDLE_END' && built())))
    }
  }
}

export function outDirOf({ root, environments }: ResolvedConfig, environment: 'client' | 'ssr'): string {
  return resolve(root, environments[environment]?.build.outDir ?? '')
}

/** From the client's output folder. */
export function manifestNameOf({ environments }: ResolvedConfig): string {
  const manifest = environments.client?.build.manifest
  return typeof manifest === 'string' ? manifest : '.vite/manifest.json'
}
