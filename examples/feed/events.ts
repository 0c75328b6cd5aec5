// A broadcast, as server-sent events. Each client has a pass of its own over one emitter.
import { EventEmitter } from 'node:events';
import type { ServerResponse } from 'node:http';
import { on, reduce, reject, resolve, routine, source, writeTo } from 'lawful-future';
import { HttpError } from './serve.ts';

const LONGEST_TEXT = 65_536;

const news = new EventEmitter().setMaxListeners(0);
let lastId = 0;

// A client that falls behind misses the oldest events, and can tell by their ids.
const events = on<string>('event', { capacity: 100, drop: 'oldest' })(news);

export const sendEvents = routine(function* sendEvents(response: ServerResponse) {
  response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
  yield* events.pipe(writeTo(() => response));
});

const append = (text: string, chunk: string) =>
  text.length + chunk.length > LONGEST_TEXT
    ? reject(new HttpError(413, `Send at most ${LONGEST_TEXT} characters.`))
    : resolve(text + chunk);

export const publish = routine(function* publish(response: ServerResponse) {
  const text = yield* source<string>(() => response.req.setEncoding('utf8')).pipe(reduce(append)(''));
  news.emit('event', `id: ${++lastId}\ndata: ${JSON.stringify(text)}\n\n`);
  response.end(`Listeners: ${news.listenerCount('event')}\n`);
});
