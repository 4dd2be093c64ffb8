// The way to the server.
/** @import { Session } from './live-types.js' */

const TOKEN = `token=${encodeURIComponent(new URLSearchParams(location.search).get('token') ?? '')}`;
const GONE = 'The server does not answer. Has gather live been ended?';
const RETRY_MILLISECONDS = 2000;

/** @type {(address: string, options?: RequestInit) => Promise<any>} */
const call = async (address, options) => {
  const response = await fetch(address, options).catch(cause => {
    throw options?.signal?.aborted ? cause : new Error(GONE);
  });
  if (response.ok) return response.json();
  const isJson = response.headers.get('Content-Type')?.startsWith('application/json');
  throw new Error(isJson ? (await response.json()).error : await response.text());
};

/**
 * Sends a request. A refusal becomes an error that holds the server's reason.
 * @type {(name: string, request?: object, signal?: AbortSignal) => Promise<any>}
 */
export const ask = (name, request = {}, signal = undefined) => call(`${name}?${TOKEN}`, {
  method: 'POST',
  body: JSON.stringify(request, (_, value) => (typeof value === 'bigint' ? `${value}` : value)),
  signal,
});

/**
 * Tells of the session now and after each change, whoever has made it.
 * @type {(take: (session: Session) => void, lose: (why?: string) => void) => Promise<void>}
 */
export const followSession = async (take, lose) => {
  for (let revision = 0; ;) {
    /** @type {Session | Error} */
    const answer = await call(`state?${TOKEN}&after=${revision}`).catch(error => error);
    if (answer instanceof Error) {
      lose(answer.message);
      revision = 0;
      await new Promise(resume => setTimeout(resume, RETRY_MILLISECONDS));
    } else {
      if (revision === 0) lose(undefined);
      revision = answer.revision;
      take(answer);
    }
  }
};
