// The content mapper that TypeScript 7 starts. package.json's `typescript` field names it.
import { Writable } from 'node:stream'
import { serve } from '../mapper/server.js'

const { stdin, stdout, stderr } = process
const write = stdout.write.bind(stdout)
// Whatever a bundler's config prints must not end up among the messages.
stdout.write = stderr.write.bind(stderr)

// A config may have left a watcher or a timer running.
serve(stdin, new Writable({ write: (chunk, _encoding, done) => write(chunk, done) }), () => process.exit())
