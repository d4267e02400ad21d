import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'

export const HOST = '127.0.0.1'

/** `PORT`, or 3000. */
export function chosenPort(): number {
  const port = process.env.PORT || '3000'
  if (!/^\d+$/.test(port) || Number(port) > 65535) stop(`PORT must be a number from 0 to 65535, but is "${port}".`)
  return Number(port)
}

export function listen(app: RequestListener): void {
  const server = createServer(app)
  server.once('error', (error) => stop(`${error.message}. Set PORT to another port.`))
  server.listen(chosenPort(), HOST, () => {
    console.log(`The playground is at http://${HOST}:${(server.address() as AddressInfo).port}`)
  })
}

function stop(message: string): never {
  console.error(message)
  process.exit(1)
}
