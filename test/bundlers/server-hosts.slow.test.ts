// The built server, where it runs: under Node, and as a Cloudflare Worker.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { expect, onTestFinished, test } from 'vitest'
import { SERVERS, siteWith, viteBuild } from '../dev/server-apps.js'
import { createProject, MODES, runNode } from '../support/index.js'

test('an ES module knows the place of its source, and whether it is the program', async () => {
  const project = createProject({
    'lib/places.ts': `export const places: string[] = [__dirname, import.meta.url]`,
    'lib/assets.ts': `export const client = new URL('../client', import.meta.url).pathname`,
    'server.ts': `
      import { fileURLToPath } from 'node:url'
      import { client } from './lib/assets.js'
      import { places } from './lib/places.js'
      if (process.argv[1] === fileURLToPath(import.meta.url) && require.main === module)
        console.log(JSON.stringify([...places, client, import.meta.dirname]))`,
  })
  expect(await viteBuild(project)).toEqual([])
  expect(JSON.parse(await runNode(project.path('dist/server/server.js')))).toEqual([
    project.path('lib'),
    `file://${project.path('lib/places.ts')}`,
    project.path('dist/client'),
    project.path('dist/server'),
  ])
})

test('a computed require is a warning, and finds the source', async () => {
  const project = createProject({
    'package.json': '{}',
    'bin/www': `#!/usr/bin/env node\nif (!module.parent) console.log(require('../routes'))`,
    'routes/index.js': `module.exports = ['home'].map((name) =>\n  require('./' + name)).join()`,
    'routes/home.js': `module.exports = 'found'`,
  })
  const warnings = await viteBuild(project, { server: 'bin/www' })
  expect(warnings).toEqual([expect.stringMatching(/routes\/index\.js:2:3: .*computed-require/)])
  expect(await runNode(project.path('dist/server/server.js'))).toBe('found\n')
})

const WORKERD_CONFIG = `using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [(name = "site", worker = (
      modules = [(name = "server.js", esModule = embed "dist/server/server.js")],
      compatibilityDate = "2025-01-01",
    ))],
    sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "site")],
  );`

test.each(MODES)('a Cloudflare Worker renders its pages, in %s mode', async (mode) => {
  const project = siteWith({ 'server.ts': SERVERS.hono, 'config.capnp': WORKERD_CONFIG })
  expect(await viteBuild(project, { mode }, { ssr: { noExternal: true, target: 'webworker' } })).toEqual([])
  const program = createRequire(import.meta.url)('workerd').default
  const stdio = ['ignore', 'ignore', 'inherit', 'pipe']
  const workerd = spawn(program, ['serve', 'config.capnp', '--control-fd=3'], { cwd: project.root, stdio })
  onTestFinished(() => void workerd.kill('SIGKILL'))
  const { port } = JSON.parse(String(await once(workerd.stdio[3], 'data')))
  expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).toMatch(/assets\/site-.*\.css.*<h1>Hello/)
})
