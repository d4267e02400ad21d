import { relative } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { APP } from './app.js'
import { generate, languageService, typedProject } from './support.js'

const project = await generate(typedProject(APP))
const service = languageService(project)

function positionOf(file: string, text: string) {
  expect(project.read(file)).toContain(text)
  return project.read(file).indexOf(text) + text.lastIndexOf('.') + 1
}

test.each([
  ['use.ts', 'events.helpers.formatTime', 'app/helpers/formatted_time_helper.ts', 'function formatTime'],
  ['use.ts', 'EventsController.helpers.formatTime', 'app/helpers/formatted_time_helper.ts', 'function formatTime'],
  ['use.ts', 'events.helpers.perPage', 'app/helpers/application_helper.ts', 'const perPage'],
  ['use.ts', 'events.helpers.blind', 'lib/blind.ts', 'const blind'],
  ['use.ts', 'UsersController.helpers.auditLog', 'app/helpers/admin/users_helper.ts', 'auditLog(limit'],
  ['use.ts', 'events.helpers.currentUser', 'app/controllers/application_controller.ts', 'protected currentUser'],
  ['use.ts', 'events.helpers.section', 'app/controllers/events_controller.ts', 'protected section'],
  ['use.ts', 'events.helpers.title', 'app/controllers/application_controller.ts', 'title ='],
  ['use.ts', 'users.helpers.eventPath', 'view-helpers.d.ts', 'eventPath:'],
  ['use.ts', 'events.helpers.mice', 'view-helpers.d.ts', 'mice:'],
  [
    'app/controllers/events_controller.ts',
    'this.helpers.greeting',
    'app/helpers/application_helper.ts',
    'function greeting',
  ],
  ['app/helpers/application_helper.ts', 'this.siteName', 'app/helpers/application_helper.ts', 'function siteName'],
  [
    'app/helpers/application_helper.ts',
    'this.currentUser',
    'app/controllers/application_controller.ts',
    'protected currentUser',
  ],
])('in %s, the definition of %s is in %s', (file, use, target, line) => {
  // A service of its own, since a type that refers to itself can depend on what was asked first.
  const found = languageService(project).getDefinitionAtPosition(project.path(file), positionOf(file, use))
  const places = found.map(({ fileName, textSpan }) => {
    const text = ts.sys.readFile(fileName)
    const start = text.lastIndexOf('\n', textSpan.start) + 1
    return `${relative(project.root, fileName)}: ${text.slice(start).split('\n', 1)[0].includes(line)}`
  })
  expect([...new Set(places)]).toEqual([`${target}: true`])
})

test("a helper's JSDoc is shown where it is used", () => {
  const info = service.getQuickInfoAtPosition(project.path('use.ts'), positionOf('use.ts', 'events.helpers.siteName'))
  expect(ts.displayPartsToString(info.documentation)).toBe("The site's name.")
})

test("completion offers a controller's own helpers", () => {
  const position = positionOf('use.ts', 'users.helpers.auditLog')
  const names = service.getCompletionsAtPosition(project.path('use.ts'), position, {}).entries.map(({ name }) => name)
  expect(names).toEqual(expect.arrayContaining(['auditLog', 'siteName', 'currentUser', 'eventPath', 'raw']))
  expect(names).not.toContain('formatTime')
})
