// What the `server` option adds to Vite's configuration: the client is built into dist/client, and then the server,
// which holds the client's manifest, into dist/server.
import { posix, resolve } from 'node:path'
import type { ResolvedConfig, UserConfig } from 'vite'

const MANIFEST = '.vite/manifest.json'

export function serverConfig(user: UserConfig): UserConfig {
  const outDirOf = (environment: string, folder: string): string =>
    user.environments?.[environment]?.build?.outDir ?? posix.join(user.build?.outDir ?? 'dist', folder)
  return {
    appType: 'custom',
    // Vite would answer the app's own preflight requests.
    server: { cors: user.server?.cors ?? (user.server?.origin === undefined ? false : undefined) },
    builder: {
      buildApp:
        user.builder?.buildApp ??
        (async (builder) => {
          const { client, ...others } = builder.environments
          for (const environment of [client, ...Object.values(others)])
            if (environment) await builder.build(environment)
        }),
    },
    environments: {
      client: {
        build: {
          outDir: outDirOf('client', 'client'),
          manifest: user.environments?.client?.build?.manifest || user.build?.manifest || true,
          ssr: false,
        },
      },
      ssr: {
        build: {
          outDir: outDirOf('ssr', 'server'),
          ssr: true,
          // Replaced once the root is known. Without one, Vite would refuse its own `index.html`.
          rollupOptions: { input: 'server' },
          manifest: false,
          copyPublicDir: false,
          // Before Vite 8, only installed packages are taken for CommonJS.
          commonjsOptions: { include: [/\.c?js$/], ignoreDynamicRequires: true },
        },
      },
    },
  }
}

export function manifestPathOf({ root, environments }: ResolvedConfig): string {
  const { outDir = '', manifest } = environments.client?.build ?? {}
  return resolve(root, outDir, typeof manifest === 'string' ? manifest : MANIFEST)
}
