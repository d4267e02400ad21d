// Every helper is known at compile time, and the `@data` frames are off.
import Handlebars from 'handlebars'
import type { Event } from '../app/models.js'
import type { Contender, PlainController } from './contender.js'
import { helpers } from './helpers.js'

// Rendering is synchronous, so the helpers can be registered once and find the controller here.
let current: PlainController

const allHelpers = {
  ...helpers,
  loggedIn: () => current.loggedIn(),
  currentUserName: () => current.currentUser().name,
  isAttending: (event: Event) => current.isAttending(event),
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

function withController<Locals>(template: (locals: Locals) => string) {
  return (controller: PlainController, locals: Locals): string => {
    current = controller
    return template(locals)
  }
}

export const contender: Contender = {
  page: withController((locals) => layout({ title: locals.title, body: index(locals) })),
  tiny: withController(compile('<p>{{currentUserName}} has {{formatPrice cents}}</p>')),
  helper: withController(compile('{{#each values}}{{#if (isRound this)}}{{this}},{{/if}}{{/each}}')),
  method: withController(compile('{{#each values}}{{#if (isLucky this)}}{{this}},{{/if}}{{/each}}')),
}
