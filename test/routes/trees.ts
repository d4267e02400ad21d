import recorded from './rails-routes.json' with { type: 'json' }

export interface Tree {
  singular: boolean
  name: string
  options: object
  children: Tree[]
}

/** Trees of resources, each with the table that Rails 6.1 makes of it: `name METHOD pattern controller#action`. */
export const RAILS_TABLES = recorded as { tree: Tree; routes: string[] }[]

export function sourceOf({ singular, name, options, children }: Tree): string {
  const args = [JSON.stringify(name), JSON.stringify(options), ...children.map(sourceOf)]
  return `${singular ? 'resource' : 'resources'}(${args.join(', ')})`
}

export function lineOf({ name = '', method = '', pattern, controller, action }: Record<string, string | undefined>) {
  return [name, method, pattern, action && `${controller}#${action}`].filter(Boolean).join(' ')
}
