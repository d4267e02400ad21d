// A view's module for a place must follow edits, both of the view and of where it is included.
import { createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { eventually } from '../dev/app.js'
import { appWith, command, PRELUDE, shownBy } from '../no-bundler/support.js'
import { viteConfig } from '../support/bundlers.js'
import { createProject, jobFor } from '../support/index.js'
import { inViews, PLAIN_ENTRY } from '../views/support.js'

const VIEWS = {
  'page.ejs': `<script><%- include('part') %>;<%- include('code.js') %></script>`,
  'part.ejs': 'a(<%= v %>)',
  'code.js': 'b(<%= v %>)',
}
const PAGE = '<script>a("x");b("x")</script>'
const EDITS = [
  ['part.ejs', 'c(<%= v %>)', '<script>c("x");b("x")</script>'],
  ['code.js', 'd(<%= v %>)', '<script>c("x");d("x")</script>'],
  ['page.ejs', `<script>'<%- include('part') %>'</script>`, `<script>'c(x)'</script>`],
  ['page.ejs', VIEWS['page.ejs'], '<script>c("x");d("x")</script>'],
]

test('in the dev server', async () => {
  const project = createProject({ ...inViews(VIEWS), 'entry.ts': PLAIN_ENTRY })
  const config = viteConfig(jobFor(project, { defaults: '0.3' }).job)
  const server = await createServer({
    ...config,
    appType: 'custom',
    server: { middlewareMode: true, ws: false, watch: null },
  })
  onTestFinished(() => server.close())
  const page = async () => new (await server.ssrLoadModule('/entry.ts')).PlainController().render('page', { v: 'x' })
  expect(await page()).toBe(PAGE)
  for (const [view, text, expected] of EDITS) {
    project.write(inViews({ [view]: text }))
    server.watcher.emit('change', project.path(`app/views/${view}`))
    await eventually(async () => expect(await page(), view).toBe(expected))
  }
})

test('with no bundler, and after the views are built', async () => {
  const project = appWith({
    ...Object.fromEntries(Object.entries(VIEWS).map(([name, text]) => [`views/${name}`, text])),
    'package.json': JSON.stringify({ viewHelpers: { defaults: '0.3', viewsDir: 'views' } }),
    'app.js': `const app = require('express')()
      require('unplugin-view-helpers/express').useViews(app)
      ${PRELUDE}
      ;(async () => {
        show(await render('page', { v: 'x' }))
        for (const [view, text] of JSON.parse(process.argv[2])) {
          require('node:fs').writeFileSync('views/' + view, text)
          show(await render('page', { v: 'x' }))
        }
      })()`,
  })
  const pages = EDITS.map(([, , page]) => page)
  expect((await shownBy(project, ['app.js', JSON.stringify(EDITS)])).shown).toEqual([PAGE, ...pages])
  expect(await command(project, 'build')).toMatchObject({ code: 0 })
  expect((await shownBy(project, ['app.js', '[]'], { NODE_ENV: 'production' })).shown).toEqual([pages.at(-1)])
})
