import type { StandardSchemaV1 } from '@standard-schema/spec'
import * as errors from '../../diagnostics/run-time/servers.js'
import { addMember } from '../../runtime/added-members.js'
import { errorsByField } from '../../runtime/forms/errors.js'
import type { FormResult, ReadFormOptions } from '../../runtime/forms/types.js'
import { exchangeOf, RequestHandler } from '../../runtime/request-handler.js'
import { checkSize, type Field, fieldsOfEntries, fieldsOfParsed, fieldsOfQuery, keysOfName } from './fields.js'
import { multerFieldsOf } from './multer-files.js'
import { nest, nestedJson } from './nest.js'
import { type AnyRequest, bodyOf, formatOf, headerOf, maxBytesOf, partsOf } from './request-body.js'
import { probeOf } from './schema-probe.js'

type Posted = Field[] | { json: unknown }

/** The form helpers add these, and they are no part of the form's data. */
const HELPERS_FIELDS = ['_method', 'authenticity_token']

/** Gives controllers `readForm`. The compiler calls it in each file that names that, so other bundles leave it out. */
export function useReadForm(): void {
  addMember(RequestHandler.prototype, 'readForm', () => readForm)
}

async function readForm(this: RequestHandler, ...args: unknown[]): Promise<FormResult<StandardSchemaV1>> {
  const scope = typeof args[0] === 'string' ? keysOfName(args.shift() as string).filter(Boolean) : []
  const [schema, options] = args as [StandardSchemaV1 | undefined, ReadFormOptions | undefined]
  if (!schema?.['~standard']) return errors.notASchema(schema)
  const exchange = exchangeOf(this)
  // With no server, a test assigns the request.
  const request = (exchange.request ?? this.request ?? errors.noRequestToRead()) as AnyRequest
  const posted = await postedIn(request, exchange.context, options?.maxBytes)
  const isData = ({ keys }: Field): boolean => !HELPERS_FIELDS.includes(keys[0] ?? '')
  const values = (
    'json' in posted ? nestedJson(posted.json, scope) : await nest(posted.filter(isData), scope, probeOf(schema))
  ) as object
  const result = await schema['~standard'].validate(values)
  return result.issues ? { values, errors: errorsByField(result.issues) } : { values, data: result.value }
}

async function postedIn(request: AnyRequest, context: unknown, maxBytes: number | undefined): Promise<Posted> {
  if (request.method === 'GET' || request.method === 'HEAD') {
    return fieldsOfQuery(/\?([^#]*)/.exec(request.url ?? '')?.[1] ?? '')
  }
  const format = formatOf(request)
  const limit = maxBytes ?? maxBytesOf(format)
  if (Number(headerOf(request, 'content-length')) > limit) errors.formTooLarge(limit)
  const body = await bodyOf(request, context, limit)
  if ('parsed' in body) {
    const { parsed } = body
    if (format === 'json') return { json: parsed }
    if (parsed instanceof FormData) return fieldsOfEntries(parsed)
    return [...fieldsOfParsed(parsed), ...(await multerFieldsOf(request))]
  }

  const { bytes } = body
  if (bytes.length > limit) errors.formTooLarge(limit)
  if (bytes.length === 0) return []
  if (!format || !/^(?:identity)?$/i.test(headerOf(request, 'content-encoding'))) errors.notAForm()
  if (format === 'urlencoded') return fieldsOfQuery(new TextDecoder().decode(bytes))
  if (format === 'multipart') checkSize(partsOf(request, bytes).length, 0)
  const parser = new Response(bytes, { headers: { 'content-type': headerOf(request, 'content-type') } })
  try {
    return format === 'json' ? { json: await parser.json() } : fieldsOfEntries(await parser.formData())
  } catch {
    return errors.malformedForm()
  }
}
