// Requests to the server. They use XMLHttpRequest, because fetch cannot report an upload's progress.

const NO_ANSWER = 0;
const LONGEST_REASON = 300;

/** Returns the relative URL of a list of names. */
const urlOf = (path, isFolder) => ['.', ...path.map(encodeURIComponent)].join('/') + (isFolder ? '/' : '');

/** Resolves to the finished request, and never rejects. The status is NO_ANSWER if it failed or was aborted. */
function send(method, url, {headers, body, signal, onprogress} = {}) {
  return new Promise(resolve => {
    const request = new XMLHttpRequest();
    request.open(method, url);
    for (const [name, value] of Object.entries({Accept: 'text/plain', ...headers})) request.setRequestHeader(name, value);
    if (onprogress) request.upload.onprogress = onprogress;
    request.onloadend = () => resolve(request);
    signal?.addEventListener('abort', () => request.abort());
    request.send(body);
  });
}

/** Whether a PUT or a DELETE took effect. A 200 does not count, since a proxy's login page answers with that. */
const succeeded = answer => answer.status === 201 || answer.status === 204;

/** Returns a sentence that says why a request failed. */
function reasonOf(answer) {
  if (answer.status === NO_ANSWER) return 'The server cannot be reached.';
  if (answer.status === 401) return 'The server needs a user name and a password.';
  const isText = answer.status >= 400 && answer.getResponseHeader('Content-Type')?.startsWith('text/plain');
  return (isText && answer.responseText.trim().slice(0, LONGEST_REASON))
    || `The server gave an unexpected answer, with status ${answer.status}.`;
}

/** Resolves to the entries of a folder's JSON listing, or to null if there is none to be had. */
async function listFolder(url) {
  const answer = await send('GET', url, {headers: {Accept: 'application/json'}});
  try {
    return JSON.parse(answer.responseText).entries ?? null;
  } catch {
    return null;
  }
}
