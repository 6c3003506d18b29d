// Draws the queue. It is drawn a few times a second and shows only the first lines of each list, so that its cost
// hardly grows with the number of files.

const REDRAW_MS = 200;
const LINES_AT_ONCE = 20;
const PENDING_LABELS = {waiting: 'Waiting', checking: 'Waiting', asking: 'Name is taken', conflict: 'Name is taken'};
const pageTitle = document.title;

const mostLines = {failures: LINES_AT_ONCE, pending: LINES_AT_ONCE};
let redrawTimer = null;

function schedulePanel() {
  redrawTimer ??= setTimeout(drawPanel, $('uploads').hidden ? 0 : REDRAW_MS);
}

/** Leaves equal text alone, since a new text would end a selection and make a screen reader repeat it. */
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function drawPanel() {
  redrawTimer = null;
  const panel = $('uploads');
  const focused = panel.contains(document.activeElement) ? document.activeElement : null;
  const running = isUploading();
  const progress = measureProgress();
  const failures = failuresByReason();
  const status = running ? runningStatus(progress) : finalStatus();

  panel.hidden = !status;
  panel.dataset.state = running ? 'running' : 'finished';
  setText($('upload-status'), status);
  setText($('upload-totals'), running ? totalsText(progress) : '');
  Object.assign($('upload-progress'), {hidden: !running, value: progress.fraction});
  $('cancel-all').hidden = !running;
  $('dismiss-all').hidden = running;
  $('retry-all').hidden = failures.size < 2;
  drawList('failures', [...failures.keys()], makeFailureLine, (line, reason) => updateFailureLine(line, failures.get(reason)));
  drawList('pending', progress.pending, makePendingLine, updatePendingLine);
  setText($('upload-notes'), notes().join('\n'));
  announce(running, status, progress.fraction);

  if (focused && !(focused.isConnected && focused.offsetParent)) (panel.hidden ? $('upload') : panel).focus();
  if (running) schedulePanel();
}

/** Tells a screen reader of the start, the first failure and the end. The tab's title serves those who look away. */
function announce(running, status, fraction) {
  const [failure] = uploads.failed;
  const problem = failure ? ` “${failure.name}” failed. ${failure.reason}` : '';
  setText($('announcement'), status && `${running ? 'Uploading' : status}.${problem}`);
  const marks = [running && Math.floor(100 * fraction) + '%', failure && `${numbers.format(uploads.failed.size)} failed`];
  document.title = [...marks, pageTitle].filter(Boolean).join(' · ');
}

/** Returns the counts that are not zero, such as "3 failed". A dismissed failure is still a failure. */
function outcomes() {
  const {failed, dismissed, skipped, cancelled} = uploads;
  return Object.entries({failed: failed.size + dismissed.size, skipped: skipped.size, cancelled: cancelled.size})
    .filter(([, count]) => count)
    .map(([word, count]) => `${numbers.format(count)} ${word}`);
}

function runningStatus({pending}) {
  const done = uploads.done.size;
  const head = pending.length ? `${numbers.format(done)} of ${numbers.format(done + pending.length)} uploaded` : 'Reading the files';
  return [head, ...outcomes()].join(', ');
}

function finalStatus() {
  const others = outcomes();
  if (uploads.done.size) return [`${numbers.format(uploads.done.size)} uploaded`, ...others].join(', ');
  return others.length || skippedHidden.size ? ['Nothing uploaded', ...others].join(', ') : '';
}

function totalsText({bytesSent, bytesTotal, bytesPerSecond, secondsLeft}) {
  const parts = [`${formatSize(bytesSent)} of ${formatSize(bytesTotal)}`];
  if (secondsLeft !== null) parts.push(`${formatSize(bytesPerSecond)}/s`, `${formatDuration(secondsLeft)} left`);
  else if (bytesPerSecond !== null) parts.push('waiting for the server');
  return parts.join(' · ');
}

function notes() {
  const renamed = [...uploads.done].map(upload => upload.storedAs).filter(Boolean);
  return [
    skippedHidden.size && `Skipped ${counted(skippedHidden.size, 'hidden item')}, since this server takes no names`
      + ` that start with a dot: ${someOf([...skippedHidden], 3)}.`,
    renamed.length && `Stored under ${renamed.length === 1 ? 'a new name' : 'new names'}: ${someOf(renamed, 3)}.`,
  ].filter(Boolean);
}

/** Makes a list show its first keys. A line stays in place while its key does, so that it keeps the focus. */
function drawList(id, keys, makeLine, updateLine) {
  const shown = new Set(keys.slice(0, mostLines[id]));
  for (const line of [...$(id).children]) {
    if (shown.delete(line.key)) updateLine(line, line.key);
    else line.remove();
  }
  for (const key of shown) updateLine($(id).appendChild(Object.assign(makeLine(key), {key})), key);
  const rest = keys.length - mostLines[id];
  $('more-' + id).hidden = rest <= 0;
  setText($('more-' + id), rest > 0 ? `Show more (${numbers.format(rest)})` : '');
}

function showMoreLines(id) {
  mostLines[id] *= 5;
  schedulePanel();
}

/** Failures with one reason share a line, so that 400 of one kind cannot hide one of another. */
function failuresByReason() {
  const groups = new Map();
  for (const failure of uploads.failed) {
    if (!groups.has(failure.reason)) groups.set(failure.reason, []);
    groups.get(failure.reason).push(failure);
  }
  return groups;
}

function makeFailureLine(reason) {
  const current = () => failuresByReason().get(reason) ?? [];
  return make('li', {className: 'failed'},
    make('div', {},
      make('strong'),
      make('p', {className: 'reason'}, reason),
      make('details', {}, make('summary'), make('p'))),
    make('button', {className: 'retry', onclick: () => retry(current())}, 'Retry'),
    make('button', {className: 'dismiss', title: 'Dismiss', onclick: () => dismiss(current())}));
}

function updateFailureLine(line, failures) {
  const names = failures.map(failure => failure.name);
  const label = someOf(names, 3);
  setText(line.querySelector('strong'), label);
  line.querySelector('strong').title = label;
  line.querySelector('details').hidden = names.length === 1;
  setText(line.querySelector('summary'), counted(names.length, 'name'));
  setText(line.querySelector('details p'), names.join('\n'));
  line.querySelector('.retry').ariaLabel = 'Retry ' + label;
  line.querySelector('.dismiss').ariaLabel = 'Dismiss ' + label;
}

function makePendingLine(upload) {
  return make('li', {},
    make('div', {title: upload.name}, upload.name),
    make('span'),
    make('button', {className: 'cancel', title: 'Cancel', ariaLabel: 'Cancel ' + upload.name, onclick: () => cancel([upload])}));
}

function updatePendingLine(line, {state, sent, size}) {
  setText(line.querySelector('span'), PENDING_LABELS[state] ?? `${formatSize(sent)} of ${formatSize(size)}`);
}
