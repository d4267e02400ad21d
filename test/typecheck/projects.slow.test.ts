// The real `tsc` 7 on projects that are set up in other ways.
import { existsSync } from 'node:fs'
import { expect, test } from 'vitest'
import { checkedProject, checkMarked, tsc } from './support.js'

const CONTROLLER = `import { Controller } from 'unplugin-view-helpers/runtime'
export class PagesController extends Controller {
  show() { return this.render('show', { page: { title: 'a' } }) }
}`
const HELPER = 'export function shout(text: string) { return text }'

test("the plugin's options come from the bundler's config, and are read again when it changes", () => {
  const config = (options: string) => `import viewHelpers from 'unplugin-view-helpers/rollup'
    console.log('A config may print.')
    export default { plugins: [viewHelpers({ controllersDir: 'server', viewsDir: 'views', dts: false, ${options} })] }`
  const { project, surprises } = checkMarked(
    {
      'rollup.config.mjs': config(`helpersDir: 'lib', includeAllHelpers: true, standardHelpers: false,
        viewExtensions: ['.ejs', '.html'], excludeViews: ['old/**']`),
      'server/pages_controller.ts': CONTROLLER,
      'lib/loud_helper.ts': HELPER,
      'views/pages/show.html': `<%= shout(«TS2345»1) + page.«TS2339»name + linkTo() %>
        <%- include('logo.svg', { size: 1 }) %><%- include('../../common/top.ejs') %>`,
      'views/pages/logo.svg': '<svg width="<%= size %>"/>',
      'views/old/broken.ejs': '<% if %>',
      'common/top.ejs': '<%= page.«TS2339»name %>',
    },
    { mapper: { extensions: ['.ejs', '.html'] }, compilerOptions: { incremental: true }, packages: ['rollup'] },
  )
  expect(surprises()).toEqual([])
  expect(existsSync(project.path('view-helpers.d.ts'))).toBe(false)

  project.write({ 'rollup.config.mjs': config("viewExtensions: ['.html']") })
  expect(tsc(project)).toMatch(/show\.html\(1,\d+\): error TS2554.*arguments/)
})

test('options in tsconfig.json serve where no config can be read, also for CommonJS and JavaScript', () => {
  const { surprises } = checkMarked(
    {
      'package.json': '{}',
      'app/controllers/pages_controller.mjs': CONTROLLER,
      'app/helpers/pages_helper.mjs': '/** @param {string} text */\nexport function shout(text) { return text }',
      'views/pages/show.ejs': '<%= shout(«TS2345»1) + page.title.«TS2339»nope + await 1 %>',
    },
    {
      mapper: { options: { viewsDir: 'views' } },
      compilerOptions: { allowJs: true, strict: false, noUncheckedIndexedAccess: false },
    },
  )
  expect(surprises()).toEqual([])
})

test("a view that can't be read has the compiler's error, and none about the mapper", () => {
  const output = tsc(checkedProject({ 'app/views/a.ejs': Buffer.from('<%= caf\xe9 %>', 'latin1') }))
  expect(output).toMatch(/^app\/views\/a\.ejs\(1,8\): .*\[bad-encoding\]\n$/)
})

test('a wrong option is one error, which names the nearest', () => {
  const project = checkedProject({ 'app/views/a.ejs': '<%= a %>' }, { mapper: { options: { viewDir: 'views' } } })
  expect(tsc(project)).toMatch(/^tsconfig\.json\(.*"viewDir".*viewsDir.*\[[a-z-]+\]\n$/)
})

test('the strictest options find nothing in generated code, and a page is still a string', () => {
  const flags = `noUnusedLocals noUnusedParameters noImplicitReturns noPropertyAccessFromIndexSignature declaration
    exactOptionalPropertyTypes verbatimModuleSyntax erasableSyntaxOnly isolatedModules noFallthroughCasesInSwitch`
  const compilerOptions = {
    ...Object.fromEntries(flags.split(/\s+/).map((flag) => [flag, true])),
    module: 'preserve',
    allowUnreachableCode: false,
    noEmit: false,
    outDir: 'out',
    rootDir: '.',
  }
  const { surprises } = checkMarked(
    {
      'app/controllers/pages_controller.ts': `${CONTROLLER}
        export class PlainController extends PagesController {
          static override layout = false
          override show() { return 'text' }
          twice() {
            let page = this.render('pages/row', { item: 1 })
            page = page.trim()
            const pages = [page]
            pages.push(page === 'a' ? 'b' : 'c')
            return new Map([[page, 1]]).get('a') ?? Promise.resolve(page).then((text) => text.trim())
          }
        }`,
      'app/helpers/pages_helper.ts': HELPER,
      'app/views/pages/show.ejs': `<% layout('shell'); heading = shout(page.title); const unused = 1 %>
        <% [1].forEach((item, index) => { if (index) return %><%- include('row', { item }) %><% }) %>
        <%= locals.note + page.«TS2339»name %><% if (!heading) return %><% layout(«TS2345»1) %>`,
      'app/views/pages/row.ejs':
        '<%# locals: { item: number, note?: string } %><%= item + (locals.note ?? "") + locals.more %>',
      'app/views/layouts/shell.ejs': '<%= heading.trim() %><%- body %>',
    },
    { compilerOptions },
  )
  expect(surprises()).toEqual([])
})
