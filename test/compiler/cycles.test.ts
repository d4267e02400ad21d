import { describe, expect, test } from 'vitest'
import { createCompiler, MODES } from '../support/index.js'
import { answerOf, appWith, buildApp, EVENTS, events, RUNTIME } from './app.js'

const LOAD = `export const load = () => import('./${EVENTS}')`
const importing = (clause) => RUNTIME + events('this.helper(Nav)', `import ${clause} from '../helpers/nav_helper'`)
const FROM_CONTROLLER = `import { EventsController } from '../controllers/events_controller'\n`

const CYCLES = {
  'a controller and its default-exported helper import each other': {
    [EVENTS]: importing('Nav'),
    'app/helpers/nav_helper.ts': `${FROM_CONTROLLER}export default { who: () => EventsController.controllerPath }`,
    'entry.ts': `import * as events from './${EVENTS}'\nexport const load = () => events`,
  },
  'a controller and a namespace import each other': {
    [EVENTS]: importing('* as Nav'),
    'app/helpers/nav_helper.ts': `${FROM_CONTROLLER}export const who = () => EventsController.controllerPath`,
    'entry.ts': LOAD,
  },
  'the cycle runs through a table of controllers': {
    [EVENTS]: importing('Nav'),
    'app/table.ts': `import { EventsController } from './controllers/events_controller'
      export const table = { EventsController }`,
    'app/helpers/nav_helper.ts': `import { table } from '../table'
      export default { who: () => table.EventsController.controllerPath }`,
    'entry.ts': `import { table } from './app/table'\nexport const load = () => table`,
  },
  'a helper uses the helpers of a controller while it loads': {
    [EVENTS]: RUNTIME + events(''),
    'app/controllers/other.ts': `${RUNTIME}export class Other extends Controller { static { this.helper('name') } }`,
    'app/helpers/name_helper.ts': `export const name = () => 'events'`,
    'app/helpers/events_helper.ts': `import { Other } from '../controllers/other'
      const name = Other.helpers.name()\nexport const who = () => name`,
    'entry.ts': LOAD,
  },
  'a model in the cycle is imported dynamically': {
    [EVENTS]: RUNTIME + events(''),
    'app/models/base.ts': `${FROM_CONTROLLER}export class Base { path = EventsController.controllerPath }`,
    'app/models/event.ts': `import { Base } from './base'\nexport class Event extends Base {}`,
    'app/helpers/events_helper.ts': `import { Event } from '../models/event'\nexport const who = () => new Event().path`,
    'entry.ts': `export const load = () => import('./app/models/base').then(() => import('./${EVENTS}'))`,
  },
}

describe.each(['vite', 'webpack'])('with %s, an app loads where', (bundler) => {
  test.each(Object.entries(CYCLES))('%s', async (_, files) => {
    const project = appWith(null, files)
    for (const mode of MODES) {
      const { exports } = await buildApp(project, { bundler, mode, strict: true })
      expect(answerOf((await exports.load()).EventsController), mode).toBe('events - - -')
    }
  })
})

test("the path in Vitest's vi.mock(import(…)) is left as it is", async () => {
  const mock = `vi.mock(import('./${EVENTS}'))`
  const project = appWith(events(''), {
    'app/helpers/nav_helper.ts': `${FROM_CONTROLLER}export const who = () => EventsController`,
    'nav.test.ts': `${mock}\n${LOAD}`,
  })
  const { code } = await createCompiler(project).transform('nav.test.ts')
  expect(code).toContain(mock)
  expect(code).toContain(`.then(() => import('./${EVENTS}'))`)
})
