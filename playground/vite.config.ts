import viewHelpers from 'unplugin-view-helpers/vite'
import { defineConfig } from 'vite'
import { chosenPort, HOST } from './listen.js'

export default defineConfig({
  plugins: [viewHelpers({ server: 'server.ts', defaults: '0.3', strict: true })],
  server: { host: HOST, port: chosenPort() },
  build: { sourcemap: true },
})
