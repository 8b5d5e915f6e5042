import { useEffect, useState } from "preact/hooks";

const PATIENCE_MS = 30_000;
const NO_CONTENT = 204;

/**
 * A GET, or with a body a POST of that file or as JSON. A failure has the route's own words, and a `status` unless nothing answered.
 * @param {string} url
 * @param {object | undefined} [body]
 */
export async function call(url, body, { patience = PATIENCE_MS, method = body ? "POST" : "GET" } = {}) {
  const response = await fetch(url, {
    method,
    // With the second header, a session that has run out gives a 499 in place of a redirect.
    headers: {
      "Content-Type": body instanceof Blob ? "application/octet-stream" : "application/json",
      "X-Requested-With": "JavaScript",
    },
    body: body instanceof Blob ? body : body ? JSON.stringify(body) : null,
    signal: AbortSignal.timeout(patience),
  }).catch(() => {
    throw new Error("The service does not answer.");
  });
  if (response.status === NO_CONTENT) return null;
  if (response.ok) return response.headers.get("Content-Type")?.includes("json") ? response.json() : response.blob();
  const problem = await response.json().catch(() => ({}));
  throw Object.assign(new Error(problem.detail ?? `The service answered ${response.status}.`), {
    status: response.status,
  });
}

/**
 * The answer to a request, asked again when the request or `stamp` changes. The last value stays until the next is there.
 * While one request is out, only the latest of those that follow is kept, so a busy plant cannot starve the page.
 * @template T
 * @param {string | null} url
 * @param {{body?: object | undefined, stamp?: unknown}} [more]
 * @returns {Answer<T>}
 */
export function useAnswer(url, { body, stamp } = {}) {
  const wanted = JSON.stringify([url, body, stamp]);
  const [got, setGot] = useState(/** @type {Answer<T> & {request: string}} */ ({ request: "", busy: false }));
  useEffect(() => {
    if (!url || got.busy || got.request === wanted) return;
    setGot({ ...got, busy: true });
    call(url, body).then(
      (value) => setGot({ request: wanted, value, busy: false }),
      (error) => setGot({ ...got, request: wanted, error, busy: false }),
    );
  }, [wanted, got]);
  return { ...got, busy: url !== null && got.request !== wanted };
}

/**
 * For a request that a button sends: how the last one went, and the function that awaits the next.
 * @template T
 * @returns {[Answer<T>, (request: Promise<T>, then?: (value: T) => void) => void]}
 */
export function useRequest() {
  const [state, setState] = useState(/** @type {Answer<T>} */ ({ busy: false }));
  return [
    state,
    (request, then) => {
      setState({ busy: true });
      request.then(
        (value) => {
          setState({ value, busy: false });
          then?.(value);
        },
        (error) => setState({ error, busy: false }),
      );
    },
  ];
}

/** @param {Record<string, string | number | boolean | string[] | null | undefined>} parameters a list repeats its name, and null leaves it out */
export function query(parameters) {
  const pairs = Object.entries(parameters).flatMap(([name, value]) =>
    [value ?? []].flat().map((one) => [name, String(one)]),
  );
  return `?${new URLSearchParams(pairs)}`;
}
