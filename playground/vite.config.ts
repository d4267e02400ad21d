import viewHelpers from 'unplugin-view-helpers/vite'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [viewHelpers({ strict: true, manifest: 'dist/client/.vite/manifest.json' })],
  // `vite build` builds these in order. The client is first, since the server's bundle holds its manifest.
  builder: {},
  environments: {
    client: {
      build: {
        outDir: 'dist/client',
        manifest: true,
        rolldownOptions: { input: ['app/assets/application.css', 'app/assets/logo.svg'] },
      },
    },
    ssr: {
      build: { outDir: 'dist/server', sourcemap: true, rolldownOptions: { input: 'main.ts' } },
    },
  },
})
