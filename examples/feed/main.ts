import { never, reject, scoped } from 'lawful-future';
import { runMain } from 'lawful-future/node';
import { api } from './api.ts';
import { publish, sendEvents } from './events.ts';
import { sendReport } from './report.ts';
import { HttpError, serve, type Handler } from './serve.ts';

const routes =
  (apiUrl: string): Handler =>
  ({ pathname, searchParams }, response) => {
    switch (`${response.req.method} ${pathname}`) {
      case 'GET /report': {
        const limit = searchParams.get('limit') ?? '1000';
        return /^\d{1,9}$/.test(limit)
          ? sendReport(apiUrl, Number(limit), response)
          : reject(new HttpError(400, 'limit takes a whole number of up to 9 digits.'));
      }
      case 'GET /events':
        return sendEvents(response);
      case 'POST /events':
        return publish(response);
      default:
        return reject(new HttpError(404, 'Try GET /report, GET /events or POST /events.'));
    }
  };

const main = scoped(function* (scope) {
  const apiUrl = process.env.API_URL ?? (yield* serve(scope, 0, api));
  const origin = yield* serve(scope, Number(process.env.PORT ?? 3002), routes(apiUrl));
  console.log(`Listening on ${origin}`);
  yield* never;
});

runMain(main.mapRej((reason) => `Cannot listen: ${String(reason)}`));
