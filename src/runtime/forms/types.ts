import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { FormErrors } from './errors.js'

/** What was typed for a schema's input: any field may be absent, and any text may stand in it. */
export type FormValues<Input> = unknown extends Input
  ? unknown
  : Input extends Blob | undefined
    ? Input
    : Input extends readonly (infer Item)[]
      ? FormValues<Item>[]
      : Input extends string | number | bigint | boolean | Date | null
        ? string
        : { [Name in keyof Input]?: FormValues<Input[Name]> }

export type FormResult<Schema extends StandardSchemaV1> = {
  /** What was typed, for showing the form again. */
  values: FormValues<StandardSchemaV1.InferInput<Schema>> & object
} & ({ data: StandardSchemaV1.InferOutput<Schema>; errors?: undefined } | { data?: undefined; errors: FormErrors })

export interface ReadFormOptions {
  /** The largest body to accept. By default 25 MiB for a multipart form, and 2 MiB for any other. */
  maxBytes?: number
}

export interface ReadForm {
  <Schema extends StandardSchemaV1>(
    scope: string,
    schema: Schema,
    options?: ReadFormOptions,
  ): Promise<FormResult<Schema>>
  <Schema extends StandardSchemaV1>(schema: Schema, options?: ReadFormOptions): Promise<FormResult<Schema>>
}
