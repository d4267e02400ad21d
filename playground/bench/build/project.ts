// Writes a project of any size, for the build benchmark.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export interface Shape {
  /** How many controllers there are, and as many helper files. */
  size: number
  /** Whether each controller has a view. */
  views: boolean
  /** Whether each controller calls `helper('all')` where it would name two helpers. */
  all: boolean
  extension: 'ts' | 'js'
}

const HELPERS_PER_FILE = 5

function helperSource(index: number, typed: (annotation: string) => string): string {
  return Array.from(
    { length: HELPERS_PER_FILE },
    (_, each) => `export function format${index}x${each}(value${typed(': number')}, unit = 'kg')${typed(': string')} {
  if (value < ${each}) return 'none'
  return \`\${(value * ${index}).toFixed(${each})} \${unit}\`
}
`,
  ).join('\n')
}

function controllerSource(index: number, shape: Shape, typed: (annotation: string) => string): string {
  const helpers = shape.all ? `'all'` : `'item${(index + 1) % shape.size}', 'item${(index + 2) % shape.size}'`
  return `import { ApplicationController } from './application_controller.${shape.extension}'

export class Item${index}Controller extends ApplicationController {
  static {
    this.helper(${helpers})
    this.helperMethod('total')
  }

  index()${typed(': string')} {
    return this.render('index', { weights: [1, 2, ${index}] })
  }

  total(weights${typed(': number[]')})${typed(': number')} {
    return weights.reduce((sum, weight) => sum + weight, 0)
  }
}
`
}

function viewSource(index: number, size: number): string {
  return `<h1>Item ${index} for <%= currentUser() %></h1>
<% for (const weight of weights) { -%>
  <p><%= format${index}x0(weight) %> of <%= format${(index + 1) % size}x1(total(weights)) %></p>
<% } -%>
`
}

export function writeFiles(root: string, files: Record<string, string>): void {
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true })
    writeFileSync(join(root, file), text)
  }
}

/** Returns the entry. It exports the helpers too, so that a build without the plugin bundles the same files. */
export function writeProject(root: string, shape: Shape): string {
  const { size, extension } = shape
  const typed = (annotation: string): string => (extension === 'ts' ? annotation : '')
  const write = (file: string, text: string): string => {
    writeFiles(root, { [file]: text })
    // By name: with thousands of `export *`, Rollup's own time is quadratic, and would hide the plugin's.
    const names = [...text.matchAll(/^export \w+ (\w+)/gm)].map(([, name]) => name)
    return `export { ${names.join(', ')} } from './${file}'`
  }
  const exports = [
    write(
      `app/controllers/application_controller.${extension}`,
      `import { Controller } from 'unplugin-view-helpers/runtime'

export class ApplicationController extends Controller {
  static { this.helperMethod('currentUser') }
  currentUser() { return 'Ada' }
}
`,
    ),
  ]
  for (let index = 0; index < size; index++) {
    exports.push(
      write(`app/helpers/item${index}_helper.${extension}`, helperSource(index, typed)),
      write(`app/controllers/item${index}_controller.${extension}`, controllerSource(index, shape, typed)),
    )
    if (shape.views) write(`app/views/item${index}/index.ejs`, viewSource(index, size))
  }
  write(`entry.${extension}`, exports.join('\n'))
  return join(root, `entry.${extension}`)
}
