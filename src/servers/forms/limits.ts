const MIB = 1024 * 1024

export const MAX_TEXT_BYTES: number = 2 * MIB
export const MAX_MULTIPART_BYTES: number = 25 * MIB
export const MAX_FIELDS = 10_000
/** Of a name such as `a[b][c]`. */
export const MAX_DEPTH = 32
export const MAX_INDEX = 10_000
