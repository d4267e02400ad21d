// The production server. It runs as dist/server/main.js.
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import express from 'express'
import { site } from './app/site.js'
import { listen } from './listen.js'

const assets = fileURLToPath(new URL('../client/assets', import.meta.url))

listen(
  createServer(
    express()
      .use('/assets', express.static(assets, { immutable: true, maxAge: '1y' }))
      .use(site),
  ),
)
