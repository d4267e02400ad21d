// What the compiler knows about a project. The generated code, the types and the inspector all come from this.

import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import type { RouteRow } from '../route-table.js'
import type { Diagnostic, Location } from './diagnostics.js'
import type { SharedLocals } from './read/shared-locals.js'

/** How to import a value: an export, or a property of one. */
export interface Reference {
  file: string
  exportName: string
  property?: string
}

/** One definition of a helper's name. */
export interface Definition {
  name: string
  /** `method` is a `helperMethod`, and `attribute` a `helperAttr`. */
  kind: 'helper' | 'method' | 'attribute' | 'route' | 'standard'
  /** An `unknown` value, such as a wrapped function, may turn out to be an `override` at run time. */
  shape: 'function' | 'override' | 'getter' | 'value' | 'unknown'
  /** Where it is written; for a method or an attribute, where it is exposed. A standard helper has none. */
  location?: Location
  /** Absent where the value can't be imported, as in a block. */
  reference?: Reference
  /** The function's syntax, where the value is written as a function. */
  functionPath?: () => NodePath<t.Function>
}

export interface HelperModule {
  /** Its name for `helper`, where it is a helper file. */
  name?: string
  location: Location
  /** How to import it, where it is an exported object. */
  object?: Reference
  definitions: Map<string, Definition>
}

/** One source of a controller's own helpers. A higher layer shadows a lower one. */
export type Layer =
  | { kind: 'module'; module: HelperModule }
  /** Every helper file, but for those that were included before. */
  | { kind: 'all'; except: Set<HelperModule> }
  /** The class's blocks, `helperMethod`s and `helperAttr`s. */
  | { kind: 'table'; definitions: Map<string, Definition> }

/** An instance member of a controller class. Private ones are named with their `#`. */
export interface ClassMember {
  kind: 'method' | 'field' | 'accessor'
  /** It is a method, or a field with a function, that is written with `async`. */
  isAsync: boolean
  location: Location
}

/** Why a controller runs in runtime mode. */
export interface Fallback {
  location: Location
  reason: string
  /** The cause lies in an ancestor. */
  inherited: boolean
}

export interface ControllerModel {
  className: string | undefined
  path: string | undefined
  location: Location
  /** How to import the class, where its file exports it. */
  reference: Reference | undefined
  /** The class was made by a call of a mixin. Each call has a model of its own. */
  isMixin: boolean
  /** Absent where the class extends `Controller` itself, or something that can't be known. */
  parent: ControllerModel | undefined
  /** With a fallback, the layers hold only the declarations that could be read. */
  fallback: Fallback | undefined
  /** It has `clearHelpers`, so its parent's layers do not lie beneath its own. */
  cleared: boolean
  /** From the bottom up. */
  layers: Layer[]
  /** Its `helperMethod` and `helperAttr` names, inherited ones too. */
  exposed: Map<string, Definition>
  /** The helpers of its own `static routes`. `complete` is false where some names can't be known. */
  routes: { definitions: Map<string, Definition>; table: RouteRow[]; complete: boolean } | undefined
  members: Map<string, ClassMember>
}

export interface ProjectModel {
  /** The classes in the controllers folder and their ancestors, parents first. */
  controllers: ControllerModel[]
  /** The helper files that could be read, by name, in the order of `'all'`. */
  helperFiles: Map<string, HelperModule>
  /** What the helper files define under each name, in that order. */
  allDefinitions: Map<string, { module: HelperModule; definition: Definition }[]>
  standardHelpers: Map<string, Definition>
  /** Absent where the views folder has no `locals.d.ts`. */
  sharedLocals?: SharedLocals
  diagnostics: Diagnostic[]
}
