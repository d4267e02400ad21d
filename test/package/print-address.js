// Preloaded into a server that prints nothing, so that a test learns its port.
import { Server } from 'node:http'

const { listen } = Server.prototype
Server.prototype.listen = function (port) {
  return listen.call(this, port, '127.0.0.1', () => console.log(`http://127.0.0.1:${this.address().port}`))
}
