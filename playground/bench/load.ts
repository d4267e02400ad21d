import autocannon from 'autocannon'

const CONNECTIONS = 16

export async function requestsPerSecond(url: string, milliseconds: number): Promise<number> {
  const options = { url, connections: CONNECTIONS, duration: milliseconds / 1000, sampleInt: 50 }
  const { requests, duration, errors, non2xx } = await autocannon(options)
  if (errors + non2xx > 0) throw new Error(`${errors + non2xx} requests failed.`)
  return requests.total / duration
}
