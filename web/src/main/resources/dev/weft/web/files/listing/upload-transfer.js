// Sends one upload, and works out what became of it.

const CHANGED = 'It was changed or removed after you chose it, or it cannot be read.';
const CHANGED_WHILE_SENT = 'It changed while it was being sent, so the copy on the server may be damaged.';
const CUT_OFF = 'The connection broke before the upload was complete. The server or a proxy may have refused it.';

/** A browser checks that a file is unchanged when it opens it. One this small is then read at once. */
const ONE_READ = 16 * 1024;

/**
 * Resolves to the upload's next state, and may add
 *   reason:   why it failed.
 *   stopsAll: true if every other upload would fail in the same way.
 *   storedAs: the name that the server chose.
 */
async function transfer(upload) {
  const {path, file, mode, aborter} = upload;
  const query = file && mode === 'keep-both' ? '?keep-both' : '';
  const answer = await send('PUT', urlOf(path, !file) + query, {
    headers: file && mode === 'create' ? {'If-None-Match': '*'} : {},
    body: file,
    signal: aborter.signal,
    onprogress: event => upload.sent = event.loaded,
  });
  if (succeeded(answer)) {
    const mayBeTorn = upload.size > ONE_READ && await readError(file) === 'NotReadableError';
    if (mayBeTorn) return {state: 'failed', reason: CHANGED_WHILE_SENT};
    return {state: 'done', storedAs: query && !isDropBox ? newName(answer, path.at(-1)) : null};
  }
  if (answer.status === 412 && mode === 'create') return {state: 'conflict'};
  if (answer.status !== NO_ANSWER) return {state: 'failed', reason: reasonOf(answer), stopsAll: answer.status === 401};
  return aborter.signal.aborted ? {state: 'cancelled'} : explainSilence(upload);
}

/** A browser reports an unreadable file, a server that is gone and an early refusal all in the same way. */
async function explainSilence({file, entry, aborter}) {
  const unreadable = {state: 'failed', reason: CHANGED + (entry ? '' : ' Choose it again.')};
  if (await readError(file)) return unreadable;
  const probe = await send('OPTIONS', './', {signal: aborter.signal});
  if (aborter.signal.aborted) return {state: 'cancelled'};
  if (probe.status === NO_ANSWER || probe.status === 401) return {state: 'failed', reason: reasonOf(probe), stopsAll: true};
  // Reading an empty file always succeeds, even if sending it cannot.
  return file?.size === 0 ? unreadable : {state: 'failed', reason: CUT_OFF};
}

/** Resolves to the name of the error, if the file cannot be read. A browser refuses one that has changed. */
async function readError(file) {
  try {
    await file?.slice(0, 1).arrayBuffer();
    return null;
  } catch (error) {
    return error.name;
  }
}

/** Returns the name in the answer's Location header, if it differs from the one that was asked for. */
function newName(answer, askedFor) {
  const name = decodeURIComponent(answer.getResponseHeader('Location')?.split('/').at(-1) ?? '');
  return name.normalize() === askedFor.normalize() ? null : name;
}
