import { expect, test } from 'vitest'
import { bundle, createCompiler, MODES } from '../support/index.js'
import { inViews, PLAIN_ENTRY } from '../views/support.js'

const SLIP = "<%= n > 1 && 'many' %>"

/** A view, and the lines of the warnings that are left. */
const VIEWS = [
  [SLIP, '1'],
  [`<%# view-helpers-ignore prints-false %>\n${SLIP}\n${SLIP}`, '3'],
  [`  <%# view-helpers-ignore prints-false -%>\r\n\r\n<%# more %>\r\n<p>${SLIP}</p>\r\n${SLIP}`, '5'],
  [`<%# view-helpers-ignore prints-false %>${SLIP}\n${SLIP}`, '2'],
  [`${SLIP}\n${SLIP}<%# view-helpers-ignore prints-false %>\n${SLIP}`, '1 3'],
  [`<%# view-helpers-ignore prints-false: "false" is meant %>\n${SLIP}`, ''],
  [`<%# view-helpers-ignore dropped-markup, prints-false %>\n${SLIP}<% a.b %>`, ''],
  [`<%# view-helpers-ignore likely-mistake %>\n${SLIP}<% a.b %>`, '2'],
  [`<% // view-helpers-ignore prints-false %>\n${SLIP}`, ''],
  ['<%\n  /* view-helpers-ignore dropped-markup */\n  a.b\n  a.c\n%>', '4'],
  [`${SLIP}\n<%# view-helpers-ignore-file prints-false %>\n\n\n${SLIP}\n${SLIP}`, ''],
  [`<%# view-helpers-ignore prints-fals %>\n${SLIP}`, '2'],
  [`<%# view-helpers-ignore %>\n${SLIP}`, '2'],
  [`${`${SLIP}<%# view-helpers-ignore prints-false %>\n`.repeat(30)}${SLIP}`, '31'],
  ["<%# view-helpers-ignore missing-include %>\n<%- include('absent') %>", '2'],
]

test.each(MODES)('a comment silences the warnings that it names, and no error, in %s mode', async (mode) => {
  const views = inViews(Object.fromEntries(VIEWS.map(([view], index) => [`${index}.ejs`, view])))
  const controller = `import { Controller } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {
      // view-helpers-ignore missing-view
      a() { return this.render('absent') }
      b() { return this.render('absent') } // view-helpers-ignore missing-view: it comes later
      c() { return this.render('absent') }
    }`
  const found = await createCompiler({ ...views, 'app/controllers/pages.ts': controller }, { mode }).compiler.check()
  const linesIn = (name) => found.flatMap(({ file, line }) => (file.endsWith(`/${name}`) ? line : [])).join(' ')
  expect(VIEWS.map(([view], index) => [view, linesIn(`${index}.ejs`)])).toEqual(VIEWS)
  expect(linesIn('pages.ts')).toBe('6')
})

test("a bundler's config that names likely-mistake matches each rule of that group", async () => {
  const logs = []
  const configure = (config) => Object.assign(config, { onwarn: (log) => logs.push(log) })
  const views = inViews({ 'a.ejs': `${SLIP}\n${SLIP}<%# view-helpers-ignore prints-false %>` })
  await bundle({ ...views, 'entry.ts': PLAIN_ENTRY }, { bundler: 'rollup', configure })
  expect(logs.filter(({ plugin }) => plugin).map(({ pluginCode, message }) => [pluginCode, message])).toEqual([
    ['likely-mistake', expect.stringContaining('[prints-false] [likely-mistake]')],
  ])
})
