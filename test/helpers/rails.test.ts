// The JSON files hold what Rails 6.1.7 prints; rails/answer.rb asks it again.
import { beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'
import assetsAndText from './rails/assets-and-text.json'
import formsAndLinks from './rails/forms-and-links.json'
import options from './rails/options.json'
import table from './rails/table.json'

const rows = [...table, ...options, ...formsAndLinks, ...assetsAndText]
const helpers = [...new Set(rows.map(({ helper }) => helper))]

function source(value) {
  if (Array.isArray(value)) return `[${value.map(source)}]`
  if (typeof value !== 'object' || value === null)
    return JSON.stringify(value).replace(/[%<>]/g, (found) => `\\x${found.charCodeAt(0).toString(16)}`)
  if ('$safe' in value) return `raw(${source(value.$safe)})`
  if ('$date' in value) return `new Date(${source(value.$date)})`
  if ('$regexp' in value) return `/${value.$regexp}/`
  if ('$block' in value) return blockOf(value.$block)
  if ('$model' in value) return `post(${source(value.$model)})`
  return `{${Object.entries(value).map(([key, item]) => `${source(key)}: ${source(item)}`)}}`
}

function blockOf(calls) {
  const printed = ([member, ...args]) =>
    ['text', 'value', 'index', 'objectName'].includes(member) ? member : `${member}(${args.map(source)})`
  return `(given) => { %>${calls.map((call) => `<%= given.${printed(call)} %>`).join('')}<% }`
}

function callOf({ helper, args, fields, request }) {
  const visit = request ? `<% visit(${source(request)}) %>` : ''
  return `${visit}<%= ${helper}(${[...args.map(source), ...(fields ? [blockOf(fields)] : [])]}) %>`
}

const callsOf = (helper) => rows.filter((row) => row.helper === helper)
const BETWEEN = '\n=====\n'
const project = {
  ...Object.fromEntries(
    helpers.map((helper) => [`app/views/pages/${helper}.ejs`, callsOf(helper).map(callOf).join(BETWEEN)]),
  ),
  'app/controllers/pages_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class PagesController extends Controller {}`,
  'entry.ts': `
    import { PagesController } from './app/controllers/pages_controller'
    class BlogPost { static modelName = 'BlogPost' }
    const post = (fields) => Object.assign(new BlogPost(), fields)
    export function render(name) {
      const controller = new PagesController()
      const request = {}
      controller.request = request
      const visit = (line) => ([request.method, request.url] = line.split(' '))
      return controller.render(name, { post, visit })
    }`,
}

describe.each(MODES)('in %s mode', (mode) => {
  let render: (name: string) => string
  beforeAll(async () => {
    render = (await build(project, { mode, strict: true, minify: true })).exports.render
  })

  test.each(helpers)('%s prints what Rails prints', (helper) => {
    const calls = callsOf(helper)
    const printed = render(helper).split(BETWEEN)
    const described = (html, index) => `${callOf(calls[index])} ${html.replaceAll('&quot;', '&#34;')}`
    expect(printed.map(described)).toEqual(calls.map(({ html }, index) => described(html, index)))
  })
})
