// An app may have used a standard helper's name before there was such a helper. `currentPage` is the likeliest.
import { beforeAll, describe, expect, test } from 'vitest'
import { build, MODES } from '../support/index.js'

/** Each view, its locals, the controller that renders it, and the page. */
const CASES: Record<string, [view: string, locals: object, controller: string, page: string]> = {
  local: ['<%= currentPage %> <%= currentPage + 1 %>', { currentPage: 2 }, 'Plain', '2 3'],
  falsyLocal: ['<%= currentPage ? 1 : 0 %><%= currentPage %>', { currentPage: null }, 'Plain', '0'],
  undefinedLocal: ["<%= currentPage || 'none' %>", { currentPage: undefined }, 'Plain', 'none'],
  localFunction: ['<%= currentPage() %> <%= phoneTo(1) %>', { currentPage: () => 2, phoneTo: String }, 'Plain', '2 1'],
  declared: ['<%# locals: { currentPage: number } %><%= currentPage %>', { currentPage: 2 }, 'Plain', '2'],
  included: [
    "<%- include('local', { currentPage: 4 }) %> <%- include('local') %>",
    { currentPage: 2 },
    'Plain',
    '4 5 2 3',
  ],
  absent: ["<%= typeof currentPage === 'undefined' ? 1 : currentPage %>", {}, 'Plain', '1'],
  absentInCondition: [
    "<% if (typeof currentPage !== 'undefined') { %>page <%= currentPage %><% } %>.",
    {},
    'Plain',
    '.',
  ],
  absentFromLocals: ['<%= locals.currentPage ?? 1 %>', {}, 'Plain', '1'],
  defaulted: ["<% if (typeof currentPage === 'undefined') currentPage = 1 %><%= currentPage %>", {}, 'Plain', '1'],
  assigned: ['<% currentPage = 3 %><%= currentPage %>', {}, 'Plain', '3'],
  variable: ['<% const videoTag = (name) => name %><%= videoTag(5) %>', {}, 'Plain', '5'],
  helper: ["<%= currentPage() %> <%= phoneTo('1') %> <%= videoTag() %>", {}, 'Own', '7 call 1 mine'],
  attribute: ['<%= currentPage %>', {}, 'Field', '8'],
}

const project = {
  ...Object.fromEntries(Object.entries(CASES).map(([name, [view]]) => [`app/views/pages/${name}.ejs`, view])),
  'app/helpers/phones_helper.ts': `export const phoneTo = (number) => 'call ' + number`,
  'app/controllers/controllers.ts': `
    import { Controller } from 'unplugin-view-helpers/runtime'
    export class Plain extends Controller {}
    export class Own extends Controller {
      static { this.helperMethod('currentPage'); this.helper('phones', () => ({ videoTag: () => 'mine' })) }
      currentPage() { return 7 }
    }
    export class Field extends Controller {
      static { this.helperAttr('currentPage') }
      currentPage = 8
    }`,
  'entry.ts': `export * from './app/controllers/controllers'`,
}

describe.each(MODES)('in %s mode', (mode) => {
  let built: Awaited<ReturnType<typeof build>>
  beforeAll(async () => {
    built = await build(project, { mode, strict: true })
  })

  test('the build has no warning', () => {
    expect(built.warnings).toEqual([])
  })

  test.each(Object.entries(CASES))("the app's own name wins: %s", (name, [, locals, controller, page]) => {
    expect(new built.exports[controller]().render(`pages/${name}`, locals)).toBe(page)
  })
})
