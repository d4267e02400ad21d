import { existsSync } from 'node:fs'
import { build as viteBuild } from 'vite'
import { afterEach, describe, expect, test } from 'vitest'
import { assetPath, imageTag, javascriptIncludeTag, stylesheetLinkTag } from '../../src/helpers/index.js'
import { applicationOf } from '../../src/runtime/class-state.js'
import { build, createProject, MODES } from '../support/index.js'

afterEach(() => {
  applicationOf().assets = undefined
})

test("a page's URLs are the files that Vite wrote", async () => {
  const project = createProject({
    'src/main.ts': `import './main.css'; import { shared } from './shared'; shared('main')`,
    'src/admin.ts': `import { shared } from './shared'; shared('admin')`,
    'src/shared.ts': `import './shared.css'; export const shared = (name) => console.log(name)`,
    'src/main.css': 'main { color: red }',
    'src/shared.css': 'p { color: blue }',
    'src/print.css': 'nav { background: url(./logo.svg) }',
    'src/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'app/views/pages/show.ejs': `<%= javascriptIncludeTag('@vite/client', 'src/main.ts') %><%= stylesheetLinkTag('src/print') %><%= imageTag('src/logo.svg') %>`,
    'app/controllers/pages_controller.ts': `
      import { Controller } from 'unplugin-view-helpers/runtime'
      export class PagesController extends Controller {}`,
    'entry.ts': `export * from './app/controllers/pages_controller'`,
  })
  const input = ['src/main.ts', 'src/admin.ts', 'src/print.css'].map((file) => project.path(file))
  await viteBuild({
    root: project.root,
    configFile: false,
    logLevel: 'silent',
    build: { manifest: true, assetsInlineLimit: 0, rollupOptions: { input } },
  })

  for (const mode of MODES) {
    const { exports } = await build(project, { mode, manifest: 'dist/.vite/manifest.json' })
    const page = new exports.PagesController().render('show')
    expect(page.replace(/-[\w-]{8}\./g, '-HASH.').split(/(?<=>)\n?(?=<[^/])/)).toEqual([
      '<link rel="stylesheet" href="/assets/shared-HASH.css" />',
      '<link rel="stylesheet" href="/assets/main-HASH.css" />',
      '<script src="/assets/main-HASH.js" type="module"></script>',
      '<link rel="modulepreload" href="/assets/shared-HASH.js" />',
      '<link rel="stylesheet" href="/assets/print-HASH.css" />',
      '<img src="/assets/logo-HASH.svg" />',
    ])
    expect(page.match(/\/assets\/[^"]+/g).filter((url) => !existsSync(project.path(`dist${url}`)))).toEqual([])
  }
})

describe('with a manifest', () => {
  const manifest = {
    'src/a.ts': { file: 'a-1.js', css: ['a-1.css'], imports: ['_b'] },
    _b: { file: 'b-2.js', css: ['b-2.css'], imports: ['src/a.ts'] },
    'src/my logo.png': { file: 'my logo-3.png' },
  }
  const using = () => {
    applicationOf().assets = { base: 'https://cdn.example.com/', manifest }
  }

  test.each([
    ['src/a.ts', 'https://cdn.example.com/a-1.js'],
    ['./src/a.ts', 'https://cdn.example.com/a-1.js'],
    ['/src/a.ts?v=1#x', 'https://cdn.example.com/a-1.js?v=1#x'],
    ['src/my logo.png', 'https://cdn.example.com/my%20logo-3.png'],
    ['/robots.txt', 'https://cdn.example.com/robots.txt'],
    ['https://example.com/a.png', 'https://example.com/a.png'],
    ['//example.com/a.png', '//example.com/a.png'],
    ['data:image/png;base64,AA', 'data:image/png;base64,AA'],
    ['', ''],
  ])('%j is at %j', (source, url) => {
    using()
    expect(assetPath(source)).toBe(url)
  })

  test('a source that is not in it is an error', () => {
    using()
    expect(() => assetPath('a.js')).toThrow(
      `"a.js" is not in Vite's manifest. Did you mean "src/a.ts"? [missing-asset]`,
    )
    expect(() => assetPath('constructor')).toThrow('[missing-asset]')
    expect(() => imageTag(undefined)).toThrow('[missing-asset]')
  })

  test("a script's stylesheets come once each, imported ones first, even in a cycle", () => {
    using()
    expect(`${stylesheetLinkTag('src/a.ts', 'src/a.ts')}`.match(/\w-\d\.css/g)).toEqual(['b-2.css', 'a-1.css'])
  })

  test('the nonce and crossorigin reach every tag of a script', () => {
    using()
    const tags = `${javascriptIncludeTag('src/a.ts', { nonce: 'n', crossorigin: true })}`.split('\n')
    expect(tags.map((tag) => tag.includes('nonce="n"') && tag.includes('crossorigin="anonymous"'))).toEqual([
      true,
      true,
      true,
      true,
    ])
  })
})

describe('with no manifest', () => {
  test('sources are served from their own paths', () => {
    applicationOf().assets = { base: '/app/' }
    expect(`${javascriptIncludeTag('@vite/client', 'src/a.ts')}`).toBe(
      '<script src="/app/@vite/client" type="module"></script>\n<script src="/app/src/a.ts" type="module"></script>',
    )
    expect(`${stylesheetLinkTag('src/a.ts', 'src/a', { media: 'print' })}`).toBe(
      '<link rel="stylesheet" href="/app/src/a.css" media="print" />',
    )
  })

  test("another site's script is not taken for a module", () => {
    expect(`${javascriptIncludeTag('https://example.com/a', { defer: true })}`).toBe(
      '<script src="https://example.com/a" defer="defer"></script>',
    )
  })

  test('an image takes a size and a srcset', () => {
    expect(`${imageTag('a.png', { alt: '', size: '16x10', srcset: { 'a@2x.png': '2x' } })}`).toBe(
      '<img alt="" srcset="/a@2x.png 2x" src="/a.png" width="16" height="10" />',
    )
    expect(`${imageTag('a.png', { size: 8 })}`).toBe('<img src="/a.png" width="8" height="8" />')
  })
})
