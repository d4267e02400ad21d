/** What a server adapter gives a controller, and what an action can say about the response. */
export class RequestHandler {}
