import { cpSync, existsSync, readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { COMMONJS_APP, SERVERS, siteWith, viteBuild } from '../dev/server-apps.js'
import { createProject, MODES, type Project, runNode } from '../support/index.js'

/** The page that the built server renders, from a folder that holds nothing but `dist`. */
async function builtPage(project: Project) {
  const deployed = createProject({ 'package.json': '{}' })
  cpSync(project.path('dist'), deployed.path('.out'), { recursive: true })
  const { default: app } = await import(pathToFileURL(deployed.path('.out/server/server.js')).href)
  const page: string = await (await app.fetch(new Request('http://site/'))).text()
  const urls = [...page.matchAll(/(?:href|src)="(.*?)"/g)].map(([, url]) => url)
  return { page, urls, read: (url: string) => deployed.read(`.out/client${url}`) }
}

const WITH_ASSETS = {
  'server.ts': `${SERVERS.fetch}\nawait Promise.resolve()`,
  'app/assets/main.ts': `import './widget.css'; console.log('main' as string)`,
  'app/assets/widget.css': 'p { margin: 7px }',
  'app/assets/logo.svg': '<svg/>',
  'public/icon.png': 'icon',
  'app/views/home/index.ejs': `<%= javascriptIncludeTag('app/assets/main.ts') %>
    <%= imageTag('app/assets/logo.svg') %><%= imageTag('/icon.png') %>`,
}

test.each(MODES)('builds the assets that views name, then the server, in %s mode', async (mode) => {
  const project = siteWith(WITH_ASSETS)
  expect(await viteBuild(project, { mode })).toEqual([])
  const { page, urls, read } = await builtPage(project)
  expect(page).not.toContain('@vite')
  expect(urls.map((url) => url.replace(/-[\w-]{8}\./, '-HASH.')).sort()).toEqual([
    '/assets/logo-HASH.svg',
    '/assets/main-HASH.css',
    '/assets/main-HASH.js',
    '/assets/site-HASH.css',
    '/icon.png',
  ])
  const served = urls.map(read).join()
  for (const text of ['#010203', 'margin:7px', 'console.log(', '<svg/>', 'icon']) expect(served).toContain(text)
  expect(readdirSync(project.path('dist/client/assets'))).toHaveLength(4)
  expect(readdirSync(project.path('dist/server')).sort()).toEqual(['package.json', 'server.js'])
})

test("adds the user's inputs, for names that are computed, and warns of a name that is no file", async () => {
  const project = siteWith({
    'server.ts': SERVERS.fetch,
    'themes/dark.css': 'p { margin: 7px }',
    'app/views/home/index.ejs': `<%= stylesheetLinkTag(['themes', 'dark'].join('/')) %>`,
    'app/views/home/other.ejs': `\n<%= imageTag('absent.png') %>`,
  })
  const config = { build: { rollupOptions: { input: project.path('themes/dark.css') } } }
  expect(await viteBuild(project, {}, config)).toEqual([
    expect.stringMatching(/other\.ejs:2:.*absent\.png.*unknown-asset/),
  ])
  const { urls, read } = await builtPage(project)
  expect(urls.map(read).join()).toMatch(/#010203[\s\S]*margin:7px/)
})

test.each([
  [`<a href="<%= assetPath('lib/print', { type: 'stylesheet' }) %>">`, '/assets/print-HASH.css'],
  [`<%= javascriptIncludeTag('lib/main', { extname: '.ts' }) %>`, '/assets/main-HASH.js'],
  [`<%= imageTag('icon.png', { skipPipeline: true, srcset: { 'large.png': '2x' } }) %>`, '/icon.png'],
  [`<%= videoTag('lib/tour.mp4', { poster: 'icon.png', posterSkipPipeline: true }) %>`, '/assets/tour-HASH.mp4'],
  [`<%= videoTag('tour.mp4', { poster: 'lib/still.png', skipPipeline: true }) %>`, '/tour.mp4'],
])('builds the file that the options of %s lead to', async (view, url) => {
  const project = siteWith({
    'server.ts': SERVERS.fetch,
    'lib/print.css': 'p { margin: 7px }',
    'lib/main.ts': `console.log('main' as string)`,
    'lib/tour.mp4': 'tour',
    'lib/still.png': 'still',
    'app/views/home/index.ejs': view,
  })
  expect(await viteBuild(project)).toEqual([])
  const { urls } = await builtPage(project)
  expect(urls.map((each) => each.replace(/-[\w-]{8}\./, '-HASH.'))).toContain(url)
})

test('puts an asset that a helper imports among those of the client', async () => {
  const project = siteWith({
    'server.ts': SERVERS.fetch,
    'app/assets/map.png': 'map'.repeat(2000),
    'app/helpers/home_helper.ts': `import map from '../assets/map.png'\nexport const mapUrl = () => map`,
    'app/views/home/index.ejs': '<img src="<%= mapUrl() %>">',
  })
  await viteBuild(project)
  const { urls, read } = await builtPage(project)
  expect(read(urls.at(-1))).toBe('map'.repeat(2000))
})

test('builds a site with no assets', async () => {
  const project = siteWith({ 'server.ts': SERVERS.fetch, 'app/views/layouts/home.ejs': '<%- body %>' })
  expect(await viteBuild(project)).toEqual([])
  expect((await builtPage(project)).page).toBe('<h1>Hello</h1>')
  expect(existsSync(project.path('dist/client/assets'))).toBe(false)
})

test.each([
  ['a stylesheet and a script', WITH_ASSETS, /#010203[\s\S]*margin:7px|margin:7px[\s\S]*#010203/],
  ['a stylesheet alone', { 'server.ts': SERVERS.fetch }, /#010203/],
])('links all the CSS with cssCodeSplit: false, for %s', async (_, files, css) => {
  const project = siteWith(files)
  await viteBuild(project, {}, { build: { cssCodeSplit: false } })
  const { urls, read } = await builtPage(project)
  const stylesheets = new Set(urls.filter((url) => url.endsWith('.css')))
  expect([...stylesheets].map(read)).toEqual([expect.stringMatching(css)])
})

test('takes the URLs of assets from renderBuiltUrl', async () => {
  const project = siteWith(WITH_ASSETS)
  function renderBuiltUrl(file: string, { type }) {
    if (type === 'public') return `https://public.example/${file}`
    if (file.endsWith('.svg')) return { runtime: `'https://' + 'late.example/' + ${JSON.stringify(file)}` }
    return file.endsWith('.css') ? `https://cdn.example/${file}` : undefined
  }
  await viteBuild(project, {}, { base: '/static/', experimental: { renderBuiltUrl } })
  expect((await builtPage(project)).urls.map((url) => url.replace(/-[\w-]{8}\./, '.')).sort()).toEqual([
    '/static/assets/main.js',
    'https://cdn.example/assets/main.css',
    'https://cdn.example/assets/site.css',
    'https://late.example/assets/logo.svg',
    'https://public.example/icon.png',
  ])
})

test('builds a CommonJS app into a CommonJS file, in which __dirname still means the source', async () => {
  const project = createProject(COMMONJS_APP).use('express')
  expect(await viteBuild(project, { server: 'server.js', viewsDir: 'views' })).toEqual([])
  project.remove('views', 'routes', 'server.js', 'config.json')
  expect(await runNode(project.path('dist/server/server.js'))).toBe('would listen\n')
  const server = createRequire(project.path('bin/www'))('../dist/server/server.js').listen(0, '127.0.0.1')
  await new Promise((resolve) => server.once('listening', resolve))
  const get = async (path: string) => (await fetch(`http://127.0.0.1:${server.address().port}${path}`)).text()
  try {
    expect(await get('/')).toBe('<h1>Old, app first, in routes</h1>')
    expect(await get('/robots.txt')).toBe('no robots')
  } finally {
    server.close()
  }
})
