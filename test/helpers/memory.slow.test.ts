// V8 makes a part of a string as a pointer into the whole, so a cache that keeps a field's text keeps the request's body.
import { expect, test } from 'vitest'
import { bundle, MODES, runNode } from '../support/index.js'

/** Ten times as many as once exhausted a heap of this size. */
const POSTS = 9880
const HEAP_MEGABYTES = 128

// A cache keeps only what recurs, so some pages make each call many times.
const VIEW = `<% for (let turn = 0; turn < turns; turn++) { %>
  <%= formWith({ url: '/', scope: 'order', model: { size: text, title: text } }, (f) => { %>
    <%= f.select('size', ['S', text]) %><%= f.textField('title', { placeholder: text }) %><%= f.label('title', text) %>
    <%= f.label(text) %><%= f.textArea(text) %><%= f.radioButton('size', text) %><%= f.checkBox('size', {}, text) %>
    <%= f.submit(text) %><%= f.fieldsFor(text, (g) => g.textField('a')) %>
  <% }) %>
  <%= formWith({ url: '/', scope: text, method: text }, (f) => { %><%= f.textField('title') %><% }) %>
  <%= formWith({ url: '/', namespace: text, index: text }, (f) => f.textField(text)) %>
  <%= textFieldTag(text) %><%= labelTag(text) %><%= radioButtonTag(text, text) %><%= buttonTo('a', '/', { method: text }) %>
  <%= tag(text, { [text]: 1, data: { [text]: 1 }, aria: { [text]: 1 } }) %><%= classNames(text, 'a b') %>
  <%= domId({ modelName: text, id: 1 }) %><%= pluralize(2, text) %><%= linkTo(text, orderPath(text)) %>
  <%= numberToCurrency(1, { format: text }) %><%= numberToPercentage(1, { locale }) %><%= numberToCurrency(1, { locale }) %>
  <%= timeTag(0, { timeZone }) %><%= imageTag(text) %><%= stylesheetLinkTag(text) %><%= javascriptIncludeTag('a', { id: text }) %>
<% } %><%= text %>`

const project = {
  'app/views/orders/new.ejs': VIEW,
  'app/controllers/orders_controller.ts': `
    import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    export class OrdersController extends Controller { static routes = defineRoutes({ order: '/orders/:id' }) }`,
  'entry.ts': `
    import { once } from 'node:events'
    import { Agent, createServer, request } from 'node:http'
    import { parse } from 'node:querystring'
    import { text } from 'node:stream/consumers'
    import { OrdersController } from './app/controllers/orders_controller'

    const server = createServer(async (incoming, response) => {
      response.end(new OrdersController().render('new', { ...parse(await text(incoming)) }))
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const agent = new Agent({ keepAlive: true })
    const padding = Buffer.alloc(95_000, 'x')
    const heap = () => (gc(), process.memoryUsage().heapUsed / 2 ** 20)

    let [start, growth, shown] = [0, 0, 0]
    for (let count = 0; count < ${POSTS}; count++) {
      const typed = 'visitor' + String(count).padStart(13, '0')
      const outgoing = request({ host: '127.0.0.1', port: server.address().port, method: 'POST', agent })
      outgoing.write('turns=' + (count % 16 ? 1 : 9) + '&text=' + typed + '&locale=en-x-visitor-' + (count % 50) + '&timeZone=America/Los_Angeles&padding=')
      const [response] = await once(outgoing.end(padding), 'response')
      if ((await text(response)).endsWith(typed)) shown++
      // Caches are emptied when they are full, so one reading at the end could miss them.
      if (count % 500 === 0) start ? (growth = Math.max(growth, heap() - start)) : (start = heap())
    }
    agent.destroy()
    server.close()
    console.log(JSON.stringify({ shown, growth }))`,
}

test.each(MODES)(
  "no helper keeps a request's body in %s mode",
  async (mode) => {
    const { file } = await bundle(project, { mode })
    const { shown, growth } = JSON.parse(await runNode(`--max-old-space-size=${HEAP_MEGABYTES}`, '--expose-gc', file))
    expect(shown).toBe(POSTS)
    // One cache that kept bodies would have over 35 MB of them.
    expect(growth).toBeLessThan(15)
  },
  180_000,
)
