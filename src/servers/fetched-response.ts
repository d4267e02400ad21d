// A `Response` from `fetch` has the upstream's headers, of which some no longer describe it.

/** These describe the upstream's connection, not ours. */
const HOP_BY_HOP = /^(?:connection|keep-alive|proxy-connection|te|trailer|transfer-encoding|upgrade)$/
const KNOWN_TO_FETCH = /^(?:\s*(?:(?:x-)?gzip|deflate|br|zstd)\s*(?:,|$))+$/i
const ZSTD_MAGIC = [0x28, 0xb5, 0x2f, 0xfd]
const GZIP_MAGIC = [0x1f, 0x8b]

/** Whether a response came from `fetch`, and not from a constructor. A WebSocket's can't be copied. */
export function isFetched(response: Response): boolean {
  return Boolean(response.url) && response.status >= 200
}

/** A copy whose headers match its body. */
export async function relayed(response: Response): Promise<Response> {
  const { status, statusText } = response
  const encoding = response.headers.get('content-encoding') ?? ''
  let { body } = response
  let isDecoded = KNOWN_TO_FETCH.test(encoding)
  // Only some platforms decode zstd, and the others leave the whole body as it came. Its first bytes tell which.
  if (isDecoded && body && /zstd/i.test(encoding)) {
    const [sample, whole] = body.tee()
    body = whole
    isDecoded = !(await isCompressed(sample))
  }
  const headers = [...response.headers].filter(
    ([name]) => !HOP_BY_HOP.test(name) && !(isDecoded && (name === 'content-encoding' || name === 'content-length')),
  )
  return new Response(body, { status, statusText, headers })
}

async function isCompressed(sample: ReadableStream<Uint8Array>): Promise<boolean> {
  const reader = sample.getReader()
  const start: number[] = []
  while (start.length < ZSTD_MAGIC.length) {
    const { value } = await reader.read()
    if (!value) break
    start.push(...value.subarray(0, ZSTD_MAGIC.length))
  }
  // It settles only when the other branch ends, whose reader hears of any failure.
  reader.cancel().catch(() => {})
  return [ZSTD_MAGIC, GZIP_MAGIC].some((magic) => magic.every((byte, index) => byte === start[index]))
}
