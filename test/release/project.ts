import type { Program } from './programs.js'

const IMPORTS = `import { Controller, defineRoutes, html, override, View } from 'unplugin-view-helpers/runtime'\n`

function filesOfProgram(name: string, { view, views, layout, helper, members = '', locals = '{}', run }: Program) {
  const className = `${name.replace(/(?:^|_)(\w)/g, (_, letter) => letter.toUpperCase())}Controller`
  return Object.entries({
    ...Object.fromEntries(
      Object.entries({ show: view, ...views }).map(([file, text]) => [`app/views/${name}/${file}.ejs`, text]),
    ),
    ...(layout && { [`app/views/layouts/${name}.ejs`]: layout }),
    ...(helper && { [`app/helpers/${name}_helper.ts`]: IMPORTS + helper }),
    [`app/controllers/${name}_controller.ts`]: `${IMPORTS}export class ${className} extends Controller {\n${members}\n}`,
    [`programs/${name}.ts`]: `${IMPORTS}import { ${className} } from '../app/controllers/${name}_controller.js'
      export async function ${name}(controller = new ${className}(), locals = ${locals}) {
        return ${run ?? `controller.render('show', locals)`}
      }`,
  })
}

/** A project whose entry exports a function for each program. */
export function filesOf(programs: [string, Program][]) {
  return {
    ...Object.fromEntries(programs.flatMap(([name, program]) => filesOfProgram(name, program))),
    'entry.ts': programs.map(([name]) => `export * from './programs/${name}.js'`).join('\n'),
  }
}
