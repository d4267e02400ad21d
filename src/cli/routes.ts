// `view-helpers routes`: the table of each `static routes`, in the order of matching.
import { displayPath } from '../compiler/paths.js'
import { noRoutes, unreadRoutes } from '../diagnostics/command.js'
import type { Session } from '../plugin/session.js'
import type { RouteRow } from '../route-table.js'
import { labelOf } from './inspect/report.js'
import type { Outcome } from './outcome.js'

/** `--json` prints it as it is, so docs/cli.md lists every field. */
interface RouteTable {
  /** The classes that have these routes as their own. */
  controllers: string[]
  complete: boolean
  routes: Record<keyof Required<RouteRow>, string | null>[]
}

const HEADINGS = ['Helper', 'Method', 'Path', 'Action']

export async function routes({ compiler, options }: Session): Promise<Outcome> {
  const tables = new Map<string, RouteTable>()
  const notes: string[] = []
  for (const controller of (await compiler.project()).controllers) {
    if (!controller.routes) continue
    const { table, complete } = controller.routes
    const key = JSON.stringify([table, complete])
    const found = tables.get(key) ?? { controllers: [], complete, routes: table.map(withEveryField) }
    found.controllers.push(labelOf(controller))
    tables.set(key, found)
    if (!complete) notes.push(unreadRoutes(labelOf(controller), displayPath(options.root, controller.location.file)))
  }

  const all = [...tables.values()]
  const texts = all.map((table) => (all.length > 1 ? `${table.controllers.join(', ')}\n` : '') + formatTable(table))
  const text = texts.join('\n\n') || noRoutes(displayPath(options.root, options.controllersDir))
  return { exitCode: 0, text, json: { tables: all }, note: notes.join('\n') }
}

function withEveryField({ name, method, pattern, controller, action }: RouteRow): RouteTable['routes'][number] {
  return { name: name ?? null, method: method ?? null, pattern, controller: controller ?? null, action: action ?? null }
}

function formatTable({ routes }: RouteTable): string {
  const cells = routes.map(({ name, method, pattern, controller, action }) => [
    name === null ? '' : `${name}Path`,
    method ?? '',
    pattern ?? '',
    action === null ? '' : `${controller}#${action}`,
  ])
  const rows = [HEADINGS, ...cells]
  const widths = HEADINGS.map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  )
  const format = (row: string[]): string => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')
  return rows.map((row) => format(row).trimEnd()).join('\n')
}
