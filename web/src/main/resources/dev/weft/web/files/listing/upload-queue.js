// The queue of uploads. Each upload is in one of these states:
//
//   checking   The server's listing is searched for its name. Next: waiting or asking.
//   asking     Its name is taken, and the user is asked. Next: waiting or skipped.
//   waiting    Next: sending, or failed if the server is gone or wants a password.
//   sending    Next: done, failed or conflict.
//   conflict   The server found its name taken after all. Next: asking, once nothing is left to send.
//   failed     Next: dismissed. A retry removes it, and adds a new upload.
//   done, skipped, cancelled, dismissed
//
// Any of the first five can be cancelled. The mode says how a file is sent: 'create', 'replace' or 'keep-both'.

/** A browser opens six connections to a server, and the page needs some for its other requests. */
const MOST_AT_ONCE = 4;
const PENDING_STATES = ['sending', 'waiting', 'checking', 'asking', 'conflict'];
const SETTLED_STATES = ['done', 'skipped', 'cancelled', 'dismissed'];

/** A set for each state, in the order of arrival. */
const uploads = Object.fromEntries([...PENDING_STATES, 'failed', ...SETTLED_STATES].map(state => [state, new Set()]));

/** An AbortController for each batch whose files are still being read. */
const readings = new Set();
const skippedHidden = new Set();

/** Uploads go one at a time until one succeeds, so that a browser asks for a password only once. */
let atOnce = 1;

const isUploading = () => readings.size > 0 || PENDING_STATES.some(state => uploads[state].size > 0);

function setState(upload, state, details) {
  uploads[upload.state]?.delete(upload);
  uploads[state].add(Object.assign(upload, details, {state}));
  schedulePanel();
}

/** Starts a batch. If the queue was at rest the totals start again, and only the failures stay. */
function startUpload(readItems) {
  if (!isUploading()) forgetSettled();
  return addBatch(readItems);
}

function retry(failures) {
  failures.forEach(failure => uploads.failed.delete(failure));
  return addBatch(signal => readAll(failures, ({path, file, entry, reason}) => {
    if (entry) return readEntry(entry, path, signal);
    return {path, file, reason: reason === UNREADABLE ? reason : null};
  }));
}

async function addBatch(readItems) {
  const reading = new AbortController();
  readings.add(reading);
  schedulePanel();
  const {visible, hidden} = withoutHidden(await readItems(reading.signal));
  await addSizes(visible, reading.signal);
  if (!readings.delete(reading)) return;
  hidden.forEach(name => skippedHidden.add(name));
  const batch = toUploads(visible);
  const conflicts = isDropBox ? new Set() : await findConflicts(batch);
  const checked = batch.filter(upload => upload.state === 'checking');
  checked.filter(upload => !conflicts.has(upload)).forEach(upload => setState(upload, 'waiting'));
  resolveConflicts(checked.filter(upload => conflicts.has(upload)));
  sendNext();
}

function toUploads(items) {
  // A drop box asks nothing. Under any policy but replace, only keep-both is sure to reveal no name.
  const dropBoxMode = server.onConflict === 'replace' ? 'replace' : 'keep-both';
  const keys = new Set();
  return items.map(item => {
    const name = item.path.join('/');
    const key = name.normalize();
    const upload = {...item, name, key, sent: 0, mode: isDropBox ? dropBoxMode : 'create'};
    // Two files of one name in a batch are both wanted, so the second never replaces the first.
    if (keys.has(key)) upload.mode = 'keep-both';
    keys.add(key);
    if (upload.size > +server.upload) upload.reason = `It is larger than the limit of ${formatSize(+server.upload)}.`;
    setState(upload, upload.reason ? 'failed' : 'checking');
    return upload;
  });
}

async function resolveConflicts(conflicts) {
  if (!conflicts.length) return;
  conflicts.forEach(upload => setState(upload, 'asking'));
  const choice = await askAboutConflicts(conflicts);
  for (const upload of conflicts.filter(({state}) => state === 'asking')) {
    if (choice === 'skip') setState(upload, 'skipped');
    else setState(upload, 'waiting', {mode: upload.mode === 'create' ? choice : upload.mode});
  }
  sendNext();
}

/** Fills the free places with waiting uploads. Call it after every change that may free a place or end the work. */
function sendNext() {
  for (const upload of uploads.waiting) {
    if (uploads.sending.size >= atOnce) break;
    // Files of one name go in turn, or they would race for it.
    if (![...uploads.sending].some(({key}) => key === upload.key)) sendOne(upload);
  }
  if (!uploads.sending.size) resolveConflicts([...uploads.conflict]);
  if (!isUploading()) {
    atOnce = 1;
    refresh();
  }
  schedulePanel();
}

async function sendOne(upload) {
  setState(upload, 'sending', {aborter: new AbortController()});
  const {state, stopsAll, ...details} = await transfer(upload).catch(error => ({state: 'failed', reason: String(error)}));
  countTraffic(state === 'done' ? upload.size : upload.sent);
  setState(upload, state, {...details, sent: 0, aborter: null});
  if (state === 'done') atOnce = MOST_AT_ONCE;
  if (stopsAll) uploads.waiting.forEach(other => setState(other, 'failed', {reason: details.reason}));
  sendNext();
}

/** An upload that is being sent changes its state when its request ends, since it may still turn out to be done. */
function cancel(cancelled) {
  for (const upload of cancelled) {
    if (upload.state === 'sending') upload.aborter.abort();
    else if (PENDING_STATES.includes(upload.state)) setState(upload, 'cancelled');
  }
  sendNext();
}

function cancelAll() {
  readings.forEach(reading => reading.abort());
  readings.clear();
  cancel(pendingUploads());
}

const pendingUploads = () => PENDING_STATES.flatMap(state => [...uploads[state]]);

const dismiss = failures => failures.forEach(failure => setState(failure, 'dismissed'));

function forgetSettled() {
  SETTLED_STATES.forEach(state => uploads[state].clear());
  skippedHidden.clear();
  schedulePanel();
}
