// Names a controller's route helpers:
//
//   static routes = defineRoutes({ event: '/events/:id' })      definitions: eventPath, eventUrl
import * as t from '@babel/types'
import type { Property, Value } from '../evaluate/values.js'
import type { ControllerModel, Definition } from '../model.js'
import { locationOf } from '../read/script.js'

/** The names of the helpers that `static routes` gives. Generated code does not depend on them; diagnostics do. */
export function routeHelpersOf(routes: Value): ControllerModel['routes'] {
  const definitions = new Map<string, Definition>()
  if (routes.kind !== 'routes' || routes.map.kind !== 'object') return { definitions, complete: false }
  let complete = true
  for (const [key, property] of routes.map.properties) {
    const add = (name: string, shape: Definition['shape']): void =>
      void definitions.set(name, { name, kind: 'route', shape, location: locationOf(property.site) })
    if (isMount(property)) {
      add(key, 'getter')
    } else if (property.value().kind === 'primitive') {
      add(`${key}Path`, 'function')
      add(`${key}Url`, 'function')
    } else {
      complete = false
    }
  }
  return { definitions, complete }
}

function isMount({ site: { node } }: Property): boolean {
  const callee = t.isObjectProperty(node) && t.isCallExpression(node.value) ? node.value.callee : undefined
  return t.isMemberExpression(callee) && t.isIdentifier(callee.property, { name: 'mount' })
}
