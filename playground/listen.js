/**
 * Listens on loopback, at `PORT` or 3000, and prints the address.
 *
 * @param {import('node:http').Server} server
 */
export function listen(server) {
  const port = process.env.PORT || '3000'
  if (!/^\d+$/.test(port) || Number(port) > 65535) stop(`PORT must be a number from 0 to 65535, but is "${port}".`)
  server.once('error', (error) => stop(`${error.message}. Set PORT to another port.`))
  server.listen(Number(port), '127.0.0.1', () => {
    const address = /** @type {import('node:net').AddressInfo} */ (server.address())
    console.log(`The playground is at http://127.0.0.1:${address.port}`)
  })
}

/** @param {string} message */
function stop(message) {
  console.error(message)
  process.exit(1)
}
