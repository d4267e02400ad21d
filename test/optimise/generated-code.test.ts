import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { textLiteral } from '../../src/compiler/template/emit/format.js'
import { createCompiler, REPOSITORY } from '../support/index.js'
import { buildViews, compileText } from '../views/support.js'

const SEED = Number(process.env.SEED ?? 20_261_224)

test('long text keeps its lines, and stays the same text', () => {
  const piece = fc.constantFrom(...'a \n\r\\`${}"\'\0\u2028nux', '${', '\\"', '\ud800', '😀')
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const text = `${pieces.join('')}\n${'z'.repeat(100)}${pieces.join('')}`
      const literal = textLiteral(text)
      expect(literal.replace(/\\./gs, '').split('\n')).toHaveLength(text.split('\n').length)
      expect(new Function(`return ${literal}`)()).toBe(text)
    }),
    { seed: SEED, numRuns: 500 },
  )
})

test('text that reads as a source map comment starts no line', () => {
  expect(textLiteral(`${'z'.repeat(100)}\n//# sourceMappingURL=a.map\n`)).not.toContain('\n')
})

test('blocks are indented', () => {
  const { code } = compileText('<% for (const n of [1]) { %>a<% if (n) { %>b<% } %><% } %>')
  expect(code).toContain('  for (const n of [1]) {\n    _out += "a";\n    if (n) {\n      _out += "b";\n    };\n  };\n')
})

test('the compilation page shows what the compiler emits', async () => {
  const page = readFileSync(join(REPOSITORY, 'docs/compilation.md'), 'utf8')
  const [view, shown, withCopy] = [...page.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, block]) => block)
  const [helper, copy] = withCopy.split('\n')
  const { compiler, project, transform } = createCompiler({
    'app/controllers/orders_controller.js': `import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
      export class OrdersController extends Controller { static routes = defineRoutes({ order: '/orders/:id' }) }`,
    'app/helpers/orders_helper.js': `${helper}\nexport const price = (order) => '$' + order.total`,
    'app/views/orders/row.ejs': view,
    'app/views/orders/event.ejs': '<%= eventPath(event) %>',
  })
  const { code } = await compiler.view(project.path('app/views/orders/row.ejs'))
  for (const part of shown.split('…')) expect(code).toContain(part.trim())
  expect((await transform('app/helpers/orders_helper.js')).code).toContain(copy)
})

test('what the compiler adds around a view fits in 120 columns', async () => {
  const { compiler, project } = createCompiler({
    'app/controllers/orders_controller.js': `import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
      export class OrdersController extends Controller {
        static routes = defineRoutes({ archivedOrders: '/archive' })
        static { this.helperMethod('currentCustomer') }
        currentCustomer() {}
      }`,
    'app/views/orders/show.ejs': [
      '<%# locals: { title: string, description: string, total: number, category: string, reference: string } -%>',
      "<td><%= linkTo(title, archivedOrdersPath(), { class: 'title', id: reference }) %></td>",
      '<%= numberWithPrecision(total) %> <%= currentCustomer() %> <%= simpleFormat(description) %> <%= category %>',
    ].join('\n'),
  })
  const { code } = await compiler.view(project.path('app/views/orders/show.ejs'))
  expect(code).toContain('function _printLinkTo(')
  expect(code.split('\n').filter((line) => line.length > 120)).toEqual([])
})

test('and so do long text, and a tag with many locals, which still print the same', async () => {
  const text = `<p class="a">${'"words" '.repeat(60)}</p>`
  const view = `${text}<%= [firstName, middleName, lastName, account.title, \`\${nickname}\v\`].join(separator) %>`
  expect(
    compileText(view)
      .code.split('\n')
      .filter((line) => line.length > 130),
  ).toEqual([])
  const { render } = await buildViews({ 'long.ejs': view }, { mode: 'compiled' })
  const locals = { firstName: 1, middleName: 2, lastName: 3, account: { title: 4 }, nickname: 5, separator: '-' }
  expect(render('long', locals)).toBe(`${text}1-2-3-4-5\v`)
})
