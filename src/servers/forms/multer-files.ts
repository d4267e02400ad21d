// multer keeps files apart from the body, in a shape of its own.

import { type Field, keysOfName } from './fields.js'

interface MulterFile {
  fieldname: string
  originalname: string
  mimetype: string
  /** With memory storage. */
  buffer?: Uint8Array<ArrayBuffer>
  /** With disk storage, as is `path`. */
  destination?: string
  path?: string
}

interface MulterRequest {
  file?: MulterFile
  files?: MulterFile[] | Record<string, MulterFile[]>
}

export function multerFieldsOf(request: object): Promise<Field[]> {
  const { file, files } = request as MulterRequest
  const uploads = [file ?? [], ...Object.values(files ?? {})].flat().filter((each) => each.fieldname)
  return Promise.all(uploads.map(async (each) => ({ keys: keysOfName(each.fieldname), value: await fileOf(each) })))
}

/** One that a storage engine has sent elsewhere stays multer's object. */
async function fileOf(upload: MulterFile): Promise<File | MulterFile> {
  const { originalname, mimetype, buffer, destination, path } = upload
  // An import would keep this module from loading where there is no Node.
  const content = destination && path ? await process.getBuiltinModule('node:fs').openAsBlob(path) : buffer
  return content ? new File([content], asUtf8(originalname), { type: mimetype }) : upload
}

/** Browsers send a file's name in UTF-8, which multer by default reads as Latin-1. */
function asUtf8(name: string): string {
  try {
    return decodeURIComponent(name.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`))
  } catch {
    return name
  }
}
