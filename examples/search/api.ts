import { request, type Future } from 'lawful-future';

// Being async, this function rejects when it throws. A throw from a plain function would be a crash.
const send = request(async (response) => {
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  const body: unknown = await response.json();
  if (Array.isArray(body) && body.every((zone) => typeof zone === 'string')) return body;
  throw new Error('The answer is no list of time zones');
});

const zones = (url: string, init?: RequestInit): Future<string, string[]> =>
  send(url, init).mapRej((reason) => (reason instanceof Error ? reason.message : String(reason)));

export const findZones = (query: string) => zones(`/search?q=${encodeURIComponent(query)}`);

export const loadSaved = zones('/saved');

const changeSaved = (method: string) => (zone: string) => zones(`/saved?zone=${encodeURIComponent(zone)}`, { method });

export const saveZone = changeSaved('POST');

export const removeZone = changeSaved('DELETE');
