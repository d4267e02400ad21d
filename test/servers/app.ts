/** One app that every adapter serves. */
export const APP = {
  'app/controllers/application_controller.ts': `
    import { Controller, defineRoutes } from 'unplugin-view-helpers/runtime'
    const blog = defineRoutes({ post: '/posts/:id' })
    export class ApplicationController extends Controller {
      static routes = defineRoutes({ event: '/events/:id', blog: blog.mount('/blog') })
      static { this.helperMethod('currentUser') }
      user = this.request?.user
      protected currentUser() { return this.user }
    }`,
  'app/controllers/pages_controller.ts': `
    import { html } from 'unplugin-view-helpers/runtime'
    import { ApplicationController } from './application_controller.js'
    export class PagesController extends ApplicationController {
      static { this.helperAttr('title') }
      title = ''
      show() { return this.render('show', { params: this.params }, { layout: false }) }
      async own() { await null; this.title = 'Café' }
      absent = undefined
      arrow = () => 'from a field'
      safe() { return html\`<b>\${'<'}</b>\` }
      empty() { return '' }
      urls() { return this.helpers.eventUrl(1) + ' ' + this.helpers.blog.postUrl(2) }
      invalid() { this.response.status = 422; this.title = 'Again' }
      gone() { this.response.status = 204 }
      away() { this.redirectTo(this.params.to) }
      seeOther() { return this.redirectTo(this.helpers.eventPath(7), 303) }
      feed() {
        this.response.headers.set('content-type', 'application/xml')
        this.response.headers.append('set-cookie', 'a=1')
        this.response.headers.append('set-cookie', 'b=2')
        return '<feed/>'
      }
      json() {
        this.response.headers.set('x-from', 'controller')
        return Response.json({ id: 1 }, { status: 201 })
      }
      moved() { return Response.redirect('https://example.com/', 308) }
      native() {
        const context = this.serverContext
        return context.req?.raw ? context.text('native') : context.send('native')
      }
      typed() { this.serverContext.header('content-type', 'text/csv'); return 'a,b' }
      later() {
        setImmediate(() => this.serverContext.send('later'))
        return this.serverContext
      }
      throws() { throw new Error('in the action') }
      async rejects() { await null; throw new Error('later') }
      helperThrows() {}
      noView() {}
      object() { return { id: 1 } }
      badStatus() { this.response.status = 'ok'; return '' }
    }`,
  'app/helpers/pages_helper.ts': `export function broken() { throw new Error('in a helper') }`,
  'app/views/layouts/pages.ejs': '<main><%- body %></main>',
  'app/views/pages/show.ejs': '<%- JSON.stringify(params) %>',
  'app/views/pages/own.ejs': '<%= title %> for <%= currentUser() %>',
  'app/views/pages/invalid.ejs': '<%= title %>',
  'app/views/pages/helperThrows.ejs': 'before <%= broken() %>',

  'app/controllers/surveys_controller.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class SurveysController extends Controller {
      request = 'my request'
      headers = ['Name']
      location = 'Oslo'
      locals = 1
      constructor(readonly store = 'default store') { super(); this.response = 'my response' }
      params() { return 'my params' }
      status() { return [this.request, this.response, this.params(), this.location, this.store].join() }
      leave() { this.redirectTo('/thanks') }
    }`,

  'app/controllers/crowd_controller.ts': `
    import { ApplicationController } from './application_controller.js'
    export const CROWD = 200
    let waiting = []
    /** Lets nobody on until everybody has arrived, and then in the opposite order. */
    const gather = () => new Promise((resolve) => {
      if (waiting.unshift(resolve) === CROWD) for (const release of waiting.splice(0)) release()
    })
    export class CrowdController extends ApplicationController {
      static { this.helper(() => ({ gather })) }
      async index() { await gather() }
    }`,
  'app/views/layouts/crowd.ejs': `<% await gather() %><%= contentFor('title') %>|<%- body %>|<%= currentUser() %>`,
  'app/views/crowd/index.ejs': `<% contentFor('title', currentUser()) -%>
<% for (let row = 0; row < 3; row++) { await gather() %><%= cycle('odd', 'even') %> <%= currentUser() %> <% } -%>
<% contentFor('title', () => { %>/<%= currentUser() %><% }) %>`,

  'entry.ts': `
    export { Controller } from 'unplugin-view-helpers/runtime'
    export * as express from 'unplugin-view-helpers/express'
    export * as fastify from 'unplugin-view-helpers/fastify'
    export * as fetch from 'unplugin-view-helpers/fetch'
    export * from './app/controllers/crowd_controller.js'
    export * from './app/controllers/pages_controller.js'
    export * from './app/controllers/surveys_controller.js'`,
}
