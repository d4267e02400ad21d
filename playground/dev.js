// The development server: Vite serves the assets and loads the site afresh after each edit.
import { createServer } from 'node:http'
import express from 'express'
import { createServer as createVite } from 'vite'
import { listen } from './listen.js'

const app = express()
const server = createServer(app)
const vite = await createVite({
  root: import.meta.dirname,
  appType: 'custom',
  server: { middlewareMode: true, hmr: { server } },
})

/**
 * The page has Vite's client, so it reloads once the fault is mended.
 *
 * @type {express.ErrorRequestHandler}
 */
const showError = (error, _request, response, _next) => {
  vite.ssrFixStacktrace(error)
  const text = `${error.stack ?? error.message}`.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
  return response
    .status(500)
    .send(`<!doctype html><script type="module" src="/@vite/client"></script><pre>${text}</pre>`)
}

app.use(vite.middlewares)
app.use(async (request, response, next) => {
  const { site } = await vite.ssrLoadModule('/app/site.ts')
  site(request, response, next)
})
app.use(showError)

listen(server)
