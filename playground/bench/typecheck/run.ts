// `npm run bench:types`: how long TypeScript 7 takes to check projects of 100 and 1,000 views.
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { writeFiles } from '../build/project.js'
import { figure, markdownTable } from '../report/table.js'
import { summarise } from '../statistics.js'

const SIZES = [100, 1000]
const VIEWS_PER_CONTROLLER = 10
const ROUNDS = 3
/** npm runs a script in the package's folder. */
const PACKAGE = process.cwd()
const TSC = join(PACKAGE, 'node_modules/typescript-7/bin/tsc')

const SHARED_FILES = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { module: 'nodenext', lib: ['es2023'], types: [], strict: true, skipLibCheck: true, noEmit: true },
    contentMappers: [{ package: 'unplugin-view-helpers', extensions: ['.ejs'] }],
  }),
  'app/controllers/application_controller.ts': `import { Controller } from 'unplugin-view-helpers/runtime'
export class ApplicationController extends Controller {
  static { this.helperMethod('currentUser') }
  currentUser() { return { name: 'Ada' } }
}`,
  'app/views/common/heading.ejs': '<%# locals: { title: string } %><h1><%= title %>, <%= currentUser().name %></h1>',
}

function viewSource(index: number): string {
  return `<%- include('../common/heading', { title: item.name }) %>
<% for (const each of items) { -%>
  <p id="<%= domId(each) %>"><%= linkTo(truncate(each.name), item${index}Path(each)) %> <%= weigh${index}(each) %></p>
<% } -%>
<%= formWith({ model: item }, (form) => { %><%= form.label('name') %><%= form.textField('name') %><% }) %>
`
}

/** A controller with its own model, route, helper and views, whose locals are inferred. */
function resourceFiles(index: number): Record<string, string> {
  const actions = Array.from({ length: VIEWS_PER_CONTROLLER }, (_, each) => `page${each}`)
  const importModel = `import { Item } from '../models/item${index}.js'`
  return {
    [`app/models/item${index}.ts`]: `export class Item { id = 1; name = ''; weight${index} = 0 }`,
    [`app/helpers/item${index}_helper.ts`]: `${importModel}
export function weigh${index}(item: Item) { return item.weight${index}.toFixed(1) }`,
    [`app/controllers/item${index}_controller.ts`]: `${importModel}
import { defineRoutes } from 'unplugin-view-helpers/runtime'
import { ApplicationController } from './application_controller.js'
export class Item${index}Controller extends ApplicationController {
  static routes = defineRoutes({ item${index}: '/item${index}/:id' })
${actions.map((name) => `  ${name}() { return this.render('${name}', { item: new Item(), items: [new Item()] }) }`).join('\n')}
}`,
    ...Object.fromEntries(actions.map((name) => [`app/views/item${index}/${name}.ejs`, viewSource(index)])),
  }
}

function writeProject(root: string, views: number): void {
  writeFiles(root, SHARED_FILES)
  for (let index = 0; index < views / VIEWS_PER_CONTROLLER; index++) writeFiles(root, resourceFiles(index))
  mkdirSync(join(root, 'node_modules'))
  symlinkSync(PACKAGE, join(root, 'node_modules/unplugin-view-helpers'), 'junction')
}

/** It throws where `tsc` reports an error. */
function secondsToCheck(root: string): number {
  const start = performance.now()
  execFileSync(process.execPath, [TSC, '--runExternalCode'], { cwd: root, stdio: 'inherit' })
  return (performance.now() - start) / 1000
}

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'view-helpers-bench-')))
try {
  const rows = SIZES.map((views) => {
    const root = join(folder, `${views}`)
    writeProject(root, views)
    const { median } = summarise(Array.from({ length: ROUNDS }, () => secondsToCheck(root)))
    return [`${views}`, figure(median), figure((1000 * median) / views)]
  })
  console.log(markdownTable([['Views', 'Seconds', 'ms a view'], ...rows]))
} finally {
  rmSync(folder, { recursive: true })
}
