// The type of a form's default builder. Like a plain `View`, it has what any controller of the project gives it.
import type { LinkedController } from '../link/linker.js'
import type { ProjectModel } from '../model.js'
import { findStatic } from '../read/class-syntax.js'
import type { DtsBuilder } from './dts-builder.js'

/** The member of `ProjectTypes`, if a controller has a `static defaultFormBuilder`. */
export function formBuilderMember({ controllers }: ProjectModel, out: DtsBuilder): string[] {
  const builders = (controllers as LinkedController[]).flatMap(({ reference, value }) =>
    reference && findStatic(value.path, 'defaultFormBuilder')
      ? `(${out.typeOf(reference.file, reference.exportName)})["defaultFormBuilder"]`
      : [],
  )
  return builders.length > 0 ? [`formBuilders: [${builders.join(', ')}]`] : []
}
