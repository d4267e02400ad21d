// Every helper is known at compile time, and the `@data` frames are off.
import Handlebars from 'handlebars'
import type { Event } from '../app/models.js'
import type { Contender, PlainController } from './contender.js'
import { formMarkup } from './form-markup.js'
import { helpers } from './helpers.js'

// Rendering is synchronous, so the helpers can be registered once and find the controller here.
let current: PlainController

const allHelpers = {
  ...helpers,
  loggedIn: () => current.loggedIn(),
  currentUserName: () => current.currentUser().name,
  isAttending: (event: Event) => current.isAttending(event),
  same: (one: unknown, other: unknown) => one === other,
  isLucky: (value: number) => current.isLucky(value),
}
Handlebars.registerHelper(allHelpers)
const knownHelpers = Object.fromEntries(Object.keys(allHelpers).map((name) => [name, true]))

function compile(...lines: string[]): Handlebars.TemplateDelegate {
  return Handlebars.compile(lines.join(''), { knownHelpers, knownHelpersOnly: true, data: false })
}

const layout = compile(
  '<!DOCTYPE html><html lang="en"><head><title>{{title}}</title></head><body><header>',
  '{{#if (loggedIn)}}Welcome, {{currentUserName}}{{else}}<a href="/login">Sign in</a>{{/if}}',
  '</header><main>{{{body}}}</main></body></html>',
)
const index = compile('<h1>{{title}}</h1><table><tbody>{{#each events}}{{> row}}{{/each}}</tbody></table>')
Handlebars.registerPartial(
  'row',
  compile(
    '<tr><td><a href="{{eventPath this}}">{{name}}</a></td>',
    '<td>{{formatTime time "N/A"}}</td>',
    '<td>{{shorten summary 40}}</td>',
    '<td class="price">{{formatPrice cents}}</td>',
    '<td>{{#if (isAttending this)}}<b>Going</b>{{else}}<button>Join</button>{{/if}}</td></tr>',
  ),
)
const list = compile(
  '<h1>{{title}}</h1><table><tbody>{{#each orders}}<tr id="order_{{id}}" class="order{{#if isPaid}} paid{{/if}}">',
  '<td><a class="title" href="{{orderPath this}}">{{title}}</a></td>',
  '<td><a href="{{customerPath customer}}">{{customer.name}}</a></td>',
  '<td>{{shorten note 40}}</td><td class="total">{{dollars total}}</td><td>{{itemCount items}}</td></tr>',
  '{{/each}}</tbody></table>',
)
const form = compile(
  formMarkup({
    action: '{{orderPath order}}',
    field: (name) => `{{order.${name}}}`,
    ifPaid: (text) => `{{#if order.isPaid}}${text}{{/if}}`,
    options: [
      '{{#each statuses}}{{#unless (same this ../statuses.[0])}}\n{{/unless}}',
      '<option{{#if (same this ../order.status)}} selected="selected"{{/if}} value="{{this}}">{{this}}</option>{{/each}}',
    ].join(''),
  }),
)

function withController<Locals>(template: (locals: Locals) => string) {
  return (controller: PlainController, locals: Locals): string => {
    current = controller
    return template(locals)
  }
}

export const contender: Contender = {
  list: withController((locals) => layout({ title: locals.title, body: list(locals) })),
  form: withController(form),
  fragment: withController(compile('<span id="order_{{order.id}}">{{itemCount order.items}}</span>')),
  page: withController((locals) => layout({ title: locals.title, body: index(locals) })),
  tiny: withController(compile('<p>{{currentUserName}} has {{formatPrice cents}}</p>')),
  helper: withController(compile('{{#each values}}{{#if (isRound this)}}{{this}},{{/if}}{{/each}}')),
  method: withController(compile('{{#each values}}{{#if (isLucky this)}}{{this}},{{/if}}{{/each}}')),
}
