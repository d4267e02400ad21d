/// <reference types="vite/client" />
// `vite` serves the default export. The built file, dist/server/server.js, listens by itself.
import express from 'express'
import { site } from './app/site.js'
import { listen } from './listen.js'

if (import.meta.env.PROD) {
  const assets = express.static(`${import.meta.dirname}/../client/assets`, { immutable: true, maxAge: '1y' })
  listen(express().use('/assets', assets).use(site))
}

export default site
